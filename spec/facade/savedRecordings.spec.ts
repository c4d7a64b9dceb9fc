describe('Facade.replay, of a recording as a tool saves it,', () => {
  const entry = (line, content, { headers = {}, status = 200, sent = undefined } = {}) => ({
    request: {
      method: line.split(' ')[0],
      url: `https://a.test${line.split(' ')[1]}`,
      postData: sent && { text: JSON.stringify(sent) },
    },
    response: {
      status,
      content: { mimeType: 'application/json', ...content },
      headers: Object.entries(headers).map(([name, value]) => ({ name, value })),
    },
  });
  const replay = (entries, options?) => Facade.replay({ log: { entries } }, options);
  const get = (url, config?) => send('GET', url, undefined, config);
  beforeEach(() => mox.run());

  for (const [content, status] of [[{ size: 900 }], [{ size: -1 }], [{ size: 0 }, 304]]) {
    it(`never takes ${JSON.stringify(content)} for an empty body`, () => {
      replay([entry('GET /ok', { size: 0 }), entry('GET /a?token=1', content, { status })]);
      expect(get('/ok').data).toBe('');
      expect(() => get('/a?token=1')).toThrowError(
        /entry 1, GET \/a\?token=…, .* not saved. Save the recording with its bodies/,
      );
    });
  }

  it('reads a body from a file beside it', () => {
    Facade.replay('spec/fixtures/beside.har');
    expect(get('/json').data).toEqual(getMockData('spec/fixtures/clean.json'));
    expect(new Uint8Array(get('/bytes').data).some((byte) => byte > 0xc0 && byte < 0xff)).toBe(
      true,
    );
    expect(() => get('/gone')).toThrowError(
      /entry 2.*gone.txt, which can't be read: the server answered 404/,
    );
    expect(() => get('/outside')).toThrowError(/outside the recording's folder/);
  });

  it('says that an object has no files beside it', () => {
    replay([entry('GET /a', { _file: 'a.json' })]);
    expect(() => get('/a')).toThrowError(/given as an object/);
  });

  it('answers a try that broke off with its retry', () => {
    replay([entry('GET /a', { size: -1 }), entry('GET /a', { text: '[1]' })]);
    expect(get('/a').data).toEqual([1]);
  });

  for (const [how, content, compression = 'gzip'] of [
    [
      'base64 chunks',
      {
        encoding: 'base64',
        text: JSON.stringify(['H4sIAAAAAAACAw==', 'q1ZKVLIyrAUAr6wbVgcAAAA=']),
      },
    ],
    [
      'hex chunks',
      {
        _isBinary: true,
        text: JSON.stringify(['1f8b0800000000000203', 'ab564a54b232ac0500afac1b5607000000']),
      },
    ],
    [
      'hex chunks that are not marked',
      { text: JSON.stringify(['1f8b0800000000000203', 'ab564a54b232ac0500afac1b5607000000']) },
    ],
    ['deflate', { encoding: 'base64', text: JSON.stringify(['eJyrVkpUsjKsBQAIKgIJ']) }, 'deflate'],
  ]) {
    it(`reads Polly's ${how}`, () => {
      replay([entry('GET /a', content, { headers: { 'Content-Encoding': compression } })]);
      expect(get('/a').data).toEqual({ a: 1 });
    });
  }

  it('leaves a list of texts as it is, though it came compressed', () => {
    replay([entry('GET /a', { text: '["ab","cd"]' }, { headers: { 'Content-Encoding': 'gzip' } })]);
    expect(get('/a').data).toEqual(['ab', 'cd']);
  });

  for (const [text, compression, message] of [
    ['["AAAA"]', 'br', /compressed with br/],
    ['["H4sIAAAAAAAAA/////8="]', 'gzip', /damaged/],
    ['%%', 'identity', /marked as base64/],
  ]) {
    it(`refuses with ${message}`, () => {
      replay([
        entry(
          'GET /a',
          { encoding: 'base64', text },
          { headers: { 'Content-Encoding': compression } },
        ),
      ]);
      expect(() => get('/a')).toThrowError(message);
    });
  }

  it('gives a text as the Blob or the bytes that are asked for', () => {
    replay([entry('GET /a', { mimeType: 'text/csv', text: 'é,1' })]);
    const { data } = get('/a', { responseType: 'blob' });
    expect([
      data instanceof Blob,
      data.size,
      data.type,
      get('/a', { responseType: 'arraybuffer' }).data.byteLength,
    ]).toEqual([true, 4, 'text/csv', 4]);
  });

  it("keeps a paging token and a HEAD's length, and drops a credential", () => {
    const headers = { 'X-Next-Page-Token': 'b', 'Content-Length': '900', 'X-Auth-Token': 'secret' };
    replay([entry('HEAD /a', { size: 900 }, { headers })]);
    expect({ ...send('HEAD', '/a').headers() }).toEqual({
      'x-next-page-token': 'b',
      'content-length': '900',
      'content-type': 'application/json',
    });
  });

  describe('with ignore', () => {
    const ENTRIES = [
      entry('GET /a?page=1&_=11', { text: '[1]' }),
      entry('GET /a?page=1&_=12', { text: '[2]' }),
      entry('POST /a', { text: '[3]' }, { sent: { name: 'x', meta: { timestamp: 1 } } }),
      entry('POST /a', { text: '[4]' }, { sent: { name: 'y', meta: { timestamp: 2 } } }),
    ];
    const post = () => send('POST', '/a', { name: 'y', meta: { timestamp: 9 } });

    it('leaves those parameters and fields out of the match', () => {
      replay(ENTRIES, { ignore: ['_', 'timestamp'] });
      expect([get('/a?_=99&page=1'), get('/a?page=1'), post()].map(({ data }) => data)).toEqual([
        [1],
        [2],
        [4],
      ]);
      expect(() => get('/a?page=2')).toThrowError(/Unexpected request/);
    });

    it('is what an error gives to paste', () => {
      replay(ENTRIES, { ignore: ['v'] });
      expect(thrownBy(post)).toContain("{ ignore: ['v', 'timestamp'] }");
      expect(thrownBy(() => get('/a?page=1&_=99'))).toContain(
        "Facade.replay(har, { ignore: ['v', '_'] })",
      );
    });

    it('must be a list of names', () =>
      expect(() => replay([], { ignore: '_' })).toThrowError(/an array of names as "ignore"/));
  });
});
