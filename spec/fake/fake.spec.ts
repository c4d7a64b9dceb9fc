describe('fake', () => {
  const start = (configure = () => {}) => {
    mox
      .module(
        'fake',
        (FakeConfigProvider) => void configure(FakeConfigProvider.path('api', '/v1/')),
      )
      .run();
    return mox.inject('fake');
  };

  it('answers with a status, an array or a function, for any method', () => {
    start()('$api/shops').when({
      get: [200, ['a'], { Count: '1' }],
      DELETE: 403,
      propfind: (_request, response) => void response.send(207, 'found'),
    });
    const listed = send('GET', '/v1/shops');
    expect([listed.data, listed.headers('Count')]).toEqual([['a'], '1']);
    expect(send('DELETE', '/v1/shops').status).toBe(403);
    expect(send('PROPFIND', '/v1/shops').data).toBe('found');
    expect(Facade.requests.map(({ status }) => status)).toEqual([200, 403, 207]);
  });

  it('describes the request', () => {
    start()('/shops/{shop}/items/{item}.json').when({
      post: (request, response) => response.send(200, request),
    });
    const originalUrl = '/shops/a%40b/items/1.2.json?flag&k=1&k=2&q=a+b';
    expect(send('POST', originalUrl, { a: 1 }).data).toEqual({
      method: 'POST',
      url: '/shops/a%40b/items/1.2.json',
      originalUrl,
      data: '{"a":1}',
      body: { a: 1 },
      headers: jasmine.any(Object),
      params: {
        shop: 'a@b',
        item: '1.2',
        path: { shop: 'a@b', item: '1.2' },
        query: { flag: '', k: ['1', '2'], q: 'a b' },
      },
    });
    expect(send('POST', originalUrl, 'a=1').data.body).toBe('a=1');
  });

  it("prefers a literal, then the later route, Facade's too", () => {
    const fake = start();
    fake('/cars/new').when({ get: [200, 'literal'] });
    Facade.resource({ name: 'car', url: '/cars' }).addItem({ id: 1 });
    Facade.initialize();
    expect(send('GET', '/cars/1').data).toEqual({ id: 1 });
    fake('/cars/{id}').when({ get: [200, 'later'] });
    expect([send('GET', '/cars/new').data, send('GET', '/cars/1').data]).toEqual([
      'literal',
      'later',
    ]);
  });

  it('waits DELAY for its own answers, and can be cancelled meanwhile', () => {
    start((config) => config.set('DELAY', 100))('/a').when({ get: 200 });
    const { $http, $httpBackend, $timeout } = mox.inject('$http', '$httpBackend', '$timeout');
    $httpBackend.whenGET('/own').respond(200);
    const cancel = defer();
    const [slow, cancelled] = [$http.get('/a'), $http.get('/a', { timeout: cancel.promise })];
    expect(send('GET', '/own').status).toBe(200);
    cancel.resolve();
    expect(cancelled).toRejectWith(jasmine.objectContaining({ status: -1 }));
    $timeout.flush(99);
    expect(slow).not.toResolve();
    $timeout.flush(1);
    expect(slow).toResolve();
  });

  it('logs what DEBUG asks for', () => {
    const log = spyOn(console, 'log');
    start((config) => config.set('DEBUG', true).set('DEBUG_METHOD_PUT', false))('/a').when({
      get: [200, 'x'],
      put: 200,
    });
    send('GET', '/a');
    send('PUT', '/a');
    expect(log.calls.allArgs()).toEqual([['[fake] 200 for GET /a', 'x']]);
  });

  it('passes nothing through in a spec', () => {
    start();
    expect(() => send('GET', '/a.json')).toThrowError(/Unexpected request/);
  });

  it('refuses an unknown root, setting, method or answer', () => {
    const fake = start((config) => {
      expect(config.get('PATHS')).toEqual({ $api: '/v1/' });
      expect(thrownBy(() => config.set('DEALY', 1))).toMatch(/Did you mean "DELAY"\?\n.*PATHS/);
      expect(thrownBy(() => config.set('DELAY', '1'))).toContain('milliseconds');
    });
    expect(thrownBy(() => fake('$apj/a'))).toContain('Did you mean "$api"?');
    expect(thrownBy(() => fake('/a').when({ get: 200, psot: 200 }))).toContain(
      'Did you mean "POST"?',
    );
    expect(thrownBy(() => fake('/a').when({ get: 'ok' }))).toContain('a status, [status');
    fake('/silent').when({ get() {} });
    expect(thrownBy(() => send('GET', '/silent'))).toContain('gave no answer');
    expect(() => send('GET', '/a')).toThrowError(/Unexpected request/);
  });
});
