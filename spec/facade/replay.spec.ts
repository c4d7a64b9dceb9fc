describe('Facade.replay', () => {
  const entry = (
    line,
    status,
    text?,
    { sent, headers = {}, content = {}, ...more }: Record<string, unknown> = {},
  ) => {
    const [method, path] = line.split(' ');
    const pairs = Object.entries(headers).map(([name, value]) => ({ name, value }));
    return {
      request: {
        method,
        url: `https://api.example.com${path}`,
        headers: pairs,
        postData: sent && { mimeType: 'application/json', text: sent },
      },
      response: {
        status,
        statusText: '',
        headers: pairs,
        content: { mimeType: 'application/json', text, ...content },
      },
      ...more,
    };
  };
  const replay = (...entries) => (mox.run(), Facade.replay({ log: { entries } }));
  const get = (url, config?) => send('GET', url, undefined, config).data;

  it('matches whatever the origin and the order of parameters, in order, and repeats the last', () => {
    replay(
      entry('GET /a?x=1&y=2', 200, '[1]'),
      entry('GET /a?y=2&x=1', 200, '[2]'),
      entry('GET /a', 200, '[3]'),
    );
    expect(
      ['/a?y=2&x=1', 'http://other.example/a?x=1&y=2', 'a?x=1&y=2', '/a'].map((url) => get(url)),
    ).toEqual([[1], [2], [2], [3]]);
  });

  it('tells writes apart by their bodies', () => {
    replay(
      entry('POST /a', 201, '[1]', { sent: '{"a":1,"b":2}' }),
      entry('POST /a', 409, '[2]', { sent: '{"password":"hunter2"}' }),
    );
    expect([
      send('POST', '/a', { password: 'hunter2' }).status,
      send('POST', '/a', { b: 2, a: 1 }).status,
    ]).toEqual([409, 201]);
    expect(thrownBy(() => send('POST', '/a', { a: 3 }))).toMatch(
      /^(?![^]*hunter2).*2 different bodies/,
    );
  });

  it('reads base64 as text or as bytes, by its type', () => {
    const bytes = { encoding: 'base64', mimeType: 'image/png' };
    replay(
      entry('GET /text', 200, 'WyJab8OrIl0=', { content: { encoding: 'base64' } }),
      entry('GET /png', 200, 'AP8=', { content: bytes }),
    );
    expect(get('/text')).toEqual(['Zoë']);
    expect([...new Uint8Array(get('/png'))]).toEqual([0, 255]);
    expect(get('/png', { responseType: 'blob' }).size).toBe(2);
  });

  it('answers as the app saw it: past cancelled requests, 304s, redirects and preflights', () => {
    replay(
      entry('GET /a', 0),
      entry('GET /a', 200, '[1]'),
      entry('GET /a', 304),
      entry('POST /old', 303, '', { headers: { Location: '/new' } }),
      entry('GET /new', 200, '[2]'),
      entry('GET /blocked', 0),
      entry('DELETE /a', 204),
      entry('OPTIONS /a', 204, '', { headers: { 'Access-Control-Request-Method': 'DELETE' } }),
    );
    const answers = [
      send('GET', '/a'),
      send('GET', '/a'),
      send('POST', '/old'),
      send('GET', '/blocked'),
      send('DELETE', '/a'),
    ];
    expect(answers.map(({ status, data }) => [status, data])).toEqual([
      [200, [1]],
      [200, [1]],
      [200, [2]],
      [-1, null],
      [204, ''],
    ]);
    mox.inject('$http')({ method: 'OPTIONS', url: '/a' }).catch(angular.noop);
    expect(() => mox.flush()).toThrowError(/Unexpected request/);
  });

  it('replays, logs and shows no secret, and lists the nearest entries', () => {
    const headers = { 'Set-Cookie': 'hunter2', Authorization: 'hunter2', ETag: 'v1' };
    replay(
      entry('GET /me', 200, '{}', { headers }),
      entry('GET /mine?token=hunter2', 200),
      entry('GET /me.png', 200, '', { _resourceType: 'image' }),
    );
    const answer = send('GET', '/me', undefined, { headers });
    mox.inject('$http').get('/mee').catch(angular.noop);
    const message = thrownBy(() => mox.flush());

    expect(answer.headers('ETag')).toBe('v1');
    expect(message).toMatch(/GET \/me\n +GET \/mine\?token=…$/);
    expect(JSON.stringify([answer.headers(), Facade.requests, message])).not.toContain('hunter2');
  });

  it('takes a null body for none, and refuses a status that is no number', () => {
    const of = (response) => ({
      log: { entries: [{ request: { method: 'GET', url: '/a' }, response }] },
    });
    mox.run();
    expect(thrownBy(() => Facade.replay(of({ status: 'n/a' })))).toContain('status of entry 0');
    Facade.replay(of({ status: 204, content: { text: null } }));
    expect(send('GET', '/a')).toEqual(jasmine.objectContaining({ status: 204, data: '' }));
  });

  it('gives way to a resource', () => {
    replay(entry('GET /cars', 200, '[1]'), entry('GET /vans', 200, '[2]'));
    Facade.resource({ name: 'car', url: '/cars' });
    Facade.initialize();
    expect([get('/cars'), get('/vans')]).toEqual([[], [2]]);
  });

  it('refuses what is no HAR, or too large', () => {
    mox.run();
    expect(thrownBy(() => Facade.replay('spec/fixtures/clean.json'))).toContain(
      'clean.json is no HAR',
    );
    expect(thrownBy(() => Facade.replay('spec/fixtures/broken.json'))).toContain('not valid JSON');
    expect(thrownBy(() => Facade.replay({ log: { entries: [{}] } }))).toContain('entry 0');
    expect(thrownBy(() => Facade.replay({ log: { entries: Array(100_001) } }))).toContain(
      '100001 entries',
    );
  });
});
