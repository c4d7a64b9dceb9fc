// fetch and XMLHttpRequest, run as it is by Karma, by Jest and by Vitest.

{
  const mocks = typeof jest === 'object' ? jest : globalThis.vi;
  const natives = () => [globalThis.fetch, globalThis.XMLHttpRequest];
  const atLoad = natives();
  // Karma's jsdom has no classes of fetch, and no way to Node's.
  const describeIfAble = mocks || globalThis.Response ? describe : xdescribe;

  const start = (...modules) =>
    mox
      .module(...modules, () => {})
      .backend(() =>
        Facade.resource({
          name: 'bird',
          url: '/birds',
          guard: ({ headers }) => headers.Authorization === 'bad' && 401,
        }).addItem({ id: 1, name: 'wren' }),
      )
      .run();

  const failureOf = (promise) =>
    promise.then(
      () => 'It passed.',
      (error) => `${error.name}: ${error.message}`,
    );

  function xhr(method, url, { body, ...settings } = {}) {
    const request = Object.assign(new XMLHttpRequest(), { seen: [] });
    request.open(method, url);
    Object.assign(request, settings);
    for (const type of ['load', 'error', 'abort', 'timeout'])
      request.addEventListener(type, () => request.seen.push(type));
    request.send(body);
    return request;
  }

  describeIfAble('the backend, for fetch and XMLHttpRequest,', () => {
    it('is not there in a spec that has no backend', () => {
      mox.run();
      expect(natives()).toEqual(atLoad);
    });

    it('shares its tables and its log with $http', async () => {
      start();
      const response = await fetch('/birds', { method: 'post', body: '{"name":"tit"}' });
      expect([response.status, await response.json()]).toEqual([200, { id: 2, name: 'tit' }]);
      expect((await mox.settle(mox.inject('$http').get('/birds/2'))).data.name).toBe('tit');
      expect(Facade.requests.map(({ method, url }) => `${method} ${url}`)).toEqual([
        'POST /birds',
        'GET /birds/2',
      ]);
    });

    it('takes a Request, a URL and a form, and runs guards', async () => {
      start();
      const url = new URL('/birds/1', location.href);
      expect((await fetch(url, { headers: new Headers({ Authorization: 'bad' }) })).status).toBe(
        401,
      );
      await fetch(new Request(url.href, { method: 'PUT', body: '{"name":"owl"}' }));
      expect(Facade.db.bird.find(1).name).toBe('owl');
      const body = new FormData();
      body.append('photo', new File(['abc'], 'owl.png'));
      await fetch('/birds', { method: 'POST', body });
      xhr('POST', '/birds', { body });
      await mox.settle();
      expect([2, 3].map((id) => Facade.db.bird.find(id).photo.name)).toEqual([
        'owl.png',
        'owl.png',
      ]);
    });

    it("has settle wait for both, with delays and the runner's fake clock", async () => {
      start('fake', (FakeConfigProvider) => void (FakeConfigProvider.DELAY = 500));
      if (mocks) mocks.useFakeTimers();
      else jasmine.clock().install();
      try {
        let fetched;
        void fetch('/birds/1')
          .then((response) => response.json())
          .then((bird) => (fetched = bird));
        const request = xhr('GET', '/birds/1', { responseType: 'json' });
        await mox.settle();
        expect([fetched.name, request.response.name, request.seen]).toEqual([
          'wren',
          'wren',
          ['load'],
        ]);
      } finally {
        if (mocks) mocks.useRealTimers();
        else jasmine.clock().uninstall();
      }
    });

    it('has findBy wait for it', async () => {
      start();
      const view = compileHtml('<p>{{ name }}</p>', createScope());
      void fetch('/birds/1').then(
        async (response) => (view.scope().name = (await response.json()).name),
      );
      expect(await mox.screen.findByText('wren')).toBeTruthy();
    });

    it('gives bytes as they are', async () => {
      start('fake');
      mox
        .inject('fake')('/egg')
        .when({ get: [200, Uint8Array.of(0, 255, 200)] });
      const [buffer, blob] = ['arraybuffer', 'blob'].map((responseType) =>
        xhr('GET', '/egg', { responseType }),
      );
      const fetched = await (await fetch('/egg')).arrayBuffer();
      await mox.settle();
      expect([
        [...new Uint8Array(fetched)],
        [...new Uint8Array(buffer.response)],
        blob.response.size,
      ]).toEqual([[0, 255, 200], [0, 255, 200], 3]);
    });

    it('holds them, and an abort cancels that', async () => {
      start();
      const held = Facade.hold('GET', '/birds/{id}');
      const controller = new AbortController();
      const fetching = failureOf(fetch('/birds/1', { signal: controller.signal }));
      const [aborted, late, failed, released] = [{}, { timeout: 50 }, {}, {}].map((settings) =>
        xhr('GET', '/birds/1', settings),
      );
      released.onprogress = ({ loaded }) => released.seen.push(loaded);
      controller.abort();
      aborted.abort();
      await mox.settle(50);
      expect(held.requests.map(({ isCancelled }) => isCancelled)).toEqual([
        true,
        true,
        true,
        false,
        false,
      ]);
      held.requests[3].fail();
      held.requests[4].progress(5, 22);
      held.requests[4].release();
      await mox.settle();
      expect(await fetching).toMatch(/^AbortError/);
      expect([aborted, late, failed, released].map(({ seen }) => seen)).toEqual([
        ['abort'],
        ['timeout'],
        ['error'],
        [5, 22, 'load'],
      ]);
    });

    it("fails the spec with a handler's error, though the app catches a network error", async () => {
      start('fake');
      mox
        .inject('fake')('/bad')
        .when({
          get() {
            throw new Error('No nest');
          },
        });
      expect(await failureOf(fetch('/bad'))).toBe('TypeError: Failed to fetch');
      expect(await failureOf(mox.settle())).toMatch(/No nest/);
    });

    it('answers from a recording', async () => {
      mox.run();
      const response = { status: 201, content: { mimeType: 'text/csv', text: 'é,1' } };
      Facade.replay({
        log: { entries: [{ request: { method: 'GET', url: 'https://a.test/list' }, response }] },
      });
      expect(await (await fetch('/list')).text()).toBe('é,1');
    });

    it('sends nothing under offline, and names the nearest routes', async () => {
      mox.configure({ offline: true });
      start();
      expect(await failureOf(fetch('/bird/1', { method: 'DELETE' }))).toMatch(
        /Unexpected request: DELETE \/bird\/1/,
      );
      expect(await failureOf(mox.settle())).toMatch(
        /never sent|not sent[^]*DELETE \/birds\/\{id\}/,
      );
      const request = xhr('POST', '/nests');
      expect(await failureOf(mox.settle())).toMatch(/Unexpected request: POST \/nests/);
      await mox.settle();
      expect(request.seen).toEqual(['error']);
    });

    for (const when of ['before', 'after']) {
      it(`gives way to a fake of the spec's own, made ${when} it`, async () => {
        if (when === 'after') start();
        const found = natives();
        const own = [async () => 'own', class {}];
        [globalThis.fetch, globalThis.XMLHttpRequest] = own;
        try {
          if (when === 'before') start();
          expect(natives()).toEqual(own);
        } finally {
          [globalThis.fetch, globalThis.XMLHttpRequest] = found;
        }
      });
    }
  });
}
