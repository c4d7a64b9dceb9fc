(window.Response ? describe : xdescribe)('fetch and XMLHttpRequest in a page', () => {
  const FILE = '/base/spec/fixtures/clean.json';
  const native = window.fetch;
  const start = () => mox.backend(() => Facade.resource({ name: 'bird', url: '/birds' })).run();

  for (const offline of [false, true]) {
    it(`load the runner's files${offline ? ' under offline' : ''}, synchronously too`, async () => {
      mox.configure({ offline });
      start();
      const request = new XMLHttpRequest();
      request.open('GET', FILE, false);
      request.send();
      expect(request).toBeInstanceOf(XMLHttpRequest);
      expect(await (await fetch(FILE)).json()).toEqual(JSON.parse(request.responseText));
      expect(await (await fetch('data:,a')).text()).toBe('a');
    });
  }

  itRepeatedly("leave nothing behind after a spec's spy", async () => {
    expect(window.fetch).toBe(native);
    start();
    spyOn(window, 'fetch').and.callThrough();
    expect((await fetch('/birds')).status).toBe(200);
  });

  it('fire events at the request itself, which can be used again', async () => {
    start();
    const request = new XMLHttpRequest();
    const seen = [];
    request.onload = function (event) {
      seen.push([this === request && event.target === request, this.status, this.responseText]);
    };
    request.upload.onprogress = ({ loaded }) => seen.push(loaded);
    for (const [method, body] of [['POST', '{}'], ['GET']]) {
      request.open(method, '/birds');
      request.send(body);
      await mox.settle();
    }
    expect(seen).toEqual([2, [true, 200, '{"id":1}'], [true, 200, '[{"id":1}]']]);
  });

  const sendXhr = (method, url, prepare = () => {}) => {
    const request = new XMLHttpRequest();
    request.open(method, url);
    prepare(request);
    request.send();
    return mox.settle().then(() => request);
  };

  it('get a 400 for a method that the browser leaves in lower case', async () => {
    start();
    expect((await fetch('/birds', { method: 'post', body: '{}' })).ok).toBe(true);
    const response = await fetch('/birds/1', { method: 'patch', body: '{}' });
    expect([response.status, await response.text()]).toEqual([
      400,
      jasmine.stringMatching('PATCH'),
    ]);
    expect((await sendXhr('patch', '/birds/1')).status).toBe(400);
    expect((await sendXhr('get', '/birds/1')).status).toBe(200);
  });

  it('get a 400 for a form whose type has no boundary', async () => {
    start();
    const body = new FormData();
    body.append('name', 'wren');
    const headers = { 'Content-Type': 'multipart/form-data' };
    expect((await fetch('/birds', { method: 'POST', body, headers })).status).toBe(400);
    expect((await fetch('/birds', { method: 'POST', body })).ok).toBe(true);
  });

  it('send no header that the browser forbids', async () => {
    start();
    await sendXhr('GET', '/birds', (request) => {
      for (const name of ['Cookie', 'X-Cookie']) request.setRequestHeader(name, 'a=1');
    });
    expect(Object.keys(Facade.requests[0].headers)).toEqual(['X-Cookie']);
  });

  it('read JSON that starts with a BOM', async () => {
    start();
    const held = Facade.hold('GET', '/song');
    const request = await sendXhr('GET', '/song', (one) => (one.responseType = 'json'));
    held.requests[0].respond(200, '\uFEFF{"a":1}');
    await mox.settle();
    expect(request.response).toEqual({ a: 1 });
  });

  it('take only a signal as the signal, and read no body after its abort', async () => {
    start();
    const controller = new AbortController();
    await expectAsync(fetch('/birds', { signal: controller })).toBeRejectedWithError(TypeError);
    const response = await fetch('/birds', { signal: controller.signal });
    controller.abort();
    expect(await response.json().catch(({ name }) => name)).toBe('AbortError');
  });

  it('deliver JSON that is sent as bytes, and a header that is given twice', async () => {
    start();
    const json = '{"name":"héron"}';
    const headers = [
      ['Content-Type', 'application/json'],
      ['X-Tag', 'a'],
      ['x-tag', 'b'],
    ];
    await fetch('/birds', { method: 'POST', body: new Blob([json], { type: 'application/json' }) });
    await fetch('/birds', { method: 'POST', body: new TextEncoder().encode(json), headers });
    expect(await (await fetch('/birds')).json()).toEqual([
      { id: 1, name: 'héron' },
      { id: 2, name: 'héron' },
    ]);
    expect(Facade.requests[1].headers).toEqual({
      'Content-Type': 'application/json',
      'X-Tag': 'a, b',
    });
  });

  it('follow a redirect', async () => {
    mox.module('fake').run();
    mox
      .inject('fake')('/old')
      .when({ get: [302, '', { Location: '/new' }] });
    mox
      .inject('fake')('/new')
      .when({ get: [200, 'here'] });
    const response = await fetch('/old');
    expect([response.redirected, await response.clone().text()]).toEqual([true, 'here']);
  });

  const kept = window.fetch?.bind(window);

  it("answer a library's copy of fetch, a spy on send that calls through, and a beacon", async () => {
    start();
    await kept('/birds', { method: 'POST' });
    spyOn(XMLHttpRequest.prototype, 'send').and.callThrough();
    const request = new XMLHttpRequest();
    request.open('POST', '/birds');
    request.send();
    navigator.sendBeacon?.('/birds', new URLSearchParams({ name: 'wren' }));
    await mox.settle();
    expect(Facade.db.bird.find(2)).toBeDefined();
    if (navigator.sendBeacon) expect(Facade.db.bird.find(3)).toEqual({ id: 3, name: 'wren' });
  });

  it("refuse a library's copy of fetch and a beacon under offline", async () => {
    mox.configure({ offline: true });
    start();
    await expectAsync(kept('/nests/1', { method: 'DELETE' })).toBeRejected();
    await expectAsync(mox.settle()).toBeRejectedWithError(/Unexpected request: DELETE/);
    if (!navigator.sendBeacon) return;
    expect(navigator.sendBeacon('/log')).toBe(false);
    await expectAsync(mox.settle()).toBeRejectedWithError(/Unexpected request: POST \/log/);
  });

  const outlived = [];
  itRepeatedly('end with their spec, and so do their cookies', () => {
    expect([outlived, document.cookie.includes('nest=')]).toEqual([[], false]);
    mox.module('fake').run();
    mox
      .inject('fake')('/in')
      .when({ get: [200, '', { 'Set-Cookie': 'nest=1' }] });
    void fetch('/in').then(() => outlived.push('fetch'));
    const request = Object.assign(new XMLHttpRequest(), { onload: () => outlived.push('xhr') });
    request.open('GET', '/in');
    request.send();
    expect(document.cookie).toContain('nest=1');
  });

  it('give a guard a header in any letter case, as $http does', async () => {
    const guard = ({ headers }) => headers['x-api-key'] !== 'k' && 401;
    mox.backend(() => Facade.resource({ name: 'bird', url: '/birds', guard })).run();
    const headers = { 'X-API-Key': 'k' };
    expect([
      (await fetch('/birds', { headers })).status,
      send('GET', '/birds', undefined, { headers }).status,
      send('GET', '/birds').status,
    ]).toEqual([200, 200, 401]);
  });

  it('follow a recorded redirect, as $http does, and name one that leads to no route', async () => {
    mox.run();
    const entry = (url, response) => ({
      request: { method: 'GET', url: location.origin + url },
      response,
    });
    Facade.replay({
      log: {
        entries: [
          entry('/old', { status: 302, redirectURL: '/new', content: { size: 20 } }),
          entry('/new', { status: 204, content: { text: '', encoding: 'base64' } }),
          entry('/lost', { status: 302, redirectURL: '/nowhere' }),
        ],
      },
    });
    const { redirected, status, url } = await fetch('/old');
    expect([redirected, status, url]).toEqual([true, 204, `${location.origin}/new`]);
    expect(send('GET', '/old')).toEqual(jasmine.objectContaining({ status: 204, data: '' }));
    expect(() => send('GET', '/lost')).toThrowError(/GET \/nowhere, to which \/lost redirects/);
  });

  it('refuse an offline that is not true or false', () => {
    expect(() => mox.configure({ offline: 1 })).toThrowError(/true or false as "offline"/);
  });
});

describe('the progress of a request of $http', () => {
  let seen;
  beforeEach(() => {
    mox.backend(() => Facade.resource({ name: 'bird', url: '/birds' })).run();
    seen = [];
  });
  const handlers = (side) => ({
    progress: ({ loaded, total }) => seen.push(`${side} ${loaded}/${total}`),
  });
  const post = () =>
    mox
      .inject('$http')
      .post(
        '/birds',
        { a: 'é' },
        { uploadEventHandlers: handlers('up'), eventHandlers: handlers('down') },
      );

  it('ends with one event for each side', () => {
    post();
    mox.flush();
    expect(seen).toEqual(['up 10/10', 'down 17/17']);
  });

  it('is set by the spec while it is held', () => {
    const { requests } = Facade.hold('POST', '/birds');
    post().catch(angular.noop);
    mox.flush();
    requests[0].progress(1, 4);
    expect(() => requests[0].progress(5, 4)).toThrowError(/a total that is no less/);
    requests[0].fail();
    expect(seen).toEqual(['up 1/4', 'down 1/4']);
    expect(() => requests[0].progress(4, 4)).toThrowError(/already been answered/);
  });
});

describe('among routes and definitions of $httpBackend', () => {
  it('the one that was made first answers', () => {
    mox.module('fake').run();
    const [fake, $httpBackend] = [mox.inject('fake'), mox.inject('$httpBackend')];
    fake('/early').when({ get: [200, 'route'] });
    for (const url of ['/early', '/x']) $httpBackend.whenGET(url).respond('definition');
    for (const url of ['/x', '/late']) fake(url).when({ get: [200, 'route'] });
    expect(['/early', '/x', '/late'].map((url) => send('GET', url).data)).toEqual([
      'route',
      'definition',
      'route',
    ]);
  });
});

describe('a list', () => {
  const start = (dialect) =>
    mox
      .backend(() =>
        Facade.resource({ name: 'bird', url: '/birds', dialect }).addItems([
          { id: 1, name: 'a', ring: null },
          { id: 2, name: 'B', ring: 7 },
          { id: 3, name: 'c' },
        ]),
      )
      .run();
  const JHIPSTER = {
    extends: 'spring',
    wrapList: (items) => items,
    listHeaders: ({ link }) => ({ Link: link }),
  };
  const idsAt = (url) => send('GET', url).data.map(({ id }) => id);

  it("of Spring's has a first and a last link, even with one page or none", () => {
    start(JHIPSTER);
    for (const query of ['size=9', 'name=none'])
      expect(send('GET', `/birds?${query}`).headers('Link')).toBe(
        `</birds?${query}&page=0>; rel="first", </birds?${query}&page=0>; rel="last"`,
      );
  });

  it("takes Spring's ignorecase", () => {
    start(JHIPSTER);
    expect(
      ['name,desc,ignorecase', 'name,IgnoreCase', 'name,desc'].map((sort) =>
        idsAt(`/birds?sort=${sort}`),
      ),
    ).toEqual([
      [3, 2, 1],
      [1, 2, 3],
      [3, 1, 2],
    ]);
  });

  it('with no dialect is filtered by null', () => {
    start();
    expect(idsAt('/birds?ring=null')).toEqual([1]);
  });
});
