(window.Response ? describe : xdescribe)("a route's answer to an XMLHttpRequest", () => {
  const send = async (answer, prepare = (request) => request, body?) => {
    mox
      .backend(() =>
        Facade.resource({ name: 'note', url: '/notes' }).addRoute({
          method: 'POST',
          route: '/echo',
          callback: () => answer,
        }),
      )
      .run();
    const request = new XMLHttpRequest();
    request.open('POST', '/notes/echo');
    prepare(request);
    request.send(body);
    await mox.settle();
    return request;
  };
  const typed = (text, type) => [200, text, { 'Content-Type': type }];
  const as = (responseType) => (request) => Object.assign(request, { responseType });

  it('is parsed as XML by default', async () => {
    const request = await send(typed('<a>wren</a>', 'application/xml'));
    expect(request.responseXML.documentElement.textContent).toBe('wren');
  });

  for (const [what, text, type] of [
    ['broken XML', '<a>', 'application/xml'],
    ['HTML that was not asked for', '<p>wren', 'text/html'],
  ])
    it(`has no document for ${what}`, async () =>
      expect((await send(typed(text, type))).responseXML).toBeNull());

  it('is parsed as HTML when a document is asked for', async () => {
    const request = await send(typed('<p>wren', 'text/html'), as('document'));
    expect(request.response.querySelector('p').textContent).toBe('wren');
  });

  it('is a blob of its type', async () => {
    const { response } = await send(typed('é', 'text/plain; charset=utf-8'), as('blob'));
    expect([response.size, response.type]).toEqual([2, 'text/plain']);
  });

  it('is the bytes of its text', async () => {
    const { response } = await send(typed('é', 'text/plain'), as('arraybuffer'));
    expect([...new Uint8Array(response)]).toEqual([0xc3, 0xa9]);
  });

  it('is decoded in its charset', async () => {
    const request = await send(
      typed(new Uint8Array([0xe9]).buffer, 'text/plain; charset=iso-8859-1'),
    );
    expect(request.responseText).toBe('é');
  });

  it('lists its headers, and has null for one that is missing', async () => {
    const request = await send([200, '', { 'X-Key': '1' }]);
    expect(request.getAllResponseHeaders()).toContain('x-key: 1\r\n');
    expect(request.getResponseHeader('X-Other')).toBeNull();
  });

  it('is dropped by an abort at its headers, which comes after the upload', async () => {
    const seen = [];
    const watch = (request) => {
      request.upload.onload = () => seen.push('uploaded');
      request.onabort = () => seen.push('aborted');
      request.onreadystatechange = () => request.readyState === 2 && request.abort();
    };
    const request = await send([200, 'wren'], watch, 'text');
    expect([seen, request.status, request.responseText, request.responseURL]).toEqual([
      ['uploaded', 'aborted'],
      0,
      '',
      '',
    ]);
    expect(request.getAllResponseHeaders()).toBe('');
  });
});
