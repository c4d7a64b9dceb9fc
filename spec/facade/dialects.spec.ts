describe("Facade, speaking an app's own API,", () => {
  const BIRDS = () =>
    ['Wren', 'Owl', 'Tit', 'Jay', 'Kite'].map((name, at) => ({
      id: at + 1,
      name,
      grams: (at * 7) % 5,
    }));
  const start = (options = {}) => {
    mox.run();
    const birds = Facade.resource({ name: 'bird', url: '/birds', ...options });
    birds.addItems(BIRDS());
    Facade.initialize();
    return birds;
  };
  const ids = (items) => items.map(({ id }) => id);

  itRepeatedly('ignores q with no dialect, and takes a configured one for one spec', () => {
    start();
    expect(send('GET', '/birds?q=owl').data).toHaveLength(5);
    Facade.configure({ dialect: 'json-server' });
    expect(ids(send('GET', '/birds?q=owl').data)).toEqual([2]);
    expect(send('GET', '/birds?name_like=(').status).toBe(400);
  });

  it("gives Spring's pages", () => {
    start({ dialect: 'spring' });
    const { content, ...page } = send('GET', '/birds?page=1&size=2&sort=grams,desc').data;
    expect(ids(content)).toEqual([2, 4]);
    expect(page).toEqual(
      jasmine.objectContaining({
        totalElements: 5,
        totalPages: 3,
        number: 1,
        size: 2,
        first: false,
        last: false,
      }),
    );
    expect(send('GET', '/birds?name=Jay').data).toEqual(
      jasmine.objectContaining({ size: 20, totalElements: 1, last: true }),
    );
  });

  it("gives JHipster's form on top of those", () => {
    start({
      dialect: {
        extends: 'spring',
        wrapList: (items) => items,
        listHeaders: ({ link }) => ({ Link: link }),
      },
    });
    const { data, headers } = send('GET', '/birds?size=2');
    expect([ids(data), headers('X-Total-Count')]).toEqual([[1, 2], '5']);
    expect(headers('Link')).toContain(
      '</birds?size=2&page=1>; rel="next", </birds?size=2&page=2>; rel="last"',
    );
  });

  it('reads and wraps by a dialect of its own, in a child too', () => {
    const dialect = {
      readQuery: ({ limit, offset, ...rest }) => ({ ...rest, _limit: limit, _start: offset }),
      wrapList: (items, { total }) => ({ birds: items, count: total }),
      wrapItem: (bird) => ({ bird }),
      unwrap: (body) => body.bird,
    };
    start({ dialect }).resource({ name: 'egg', url: '/eggs' });
    expect(send('GET', '/birds?limit=1&offset=1').data).toEqual({ birds: [BIRDS()[1]], count: 5 });
    expect(ids(send('GET', '/birds?offset=3').data.birds)).toEqual([4, 5]);
    expect(send('POST', '/birds/eggs', { bird: { size: 1 } }).data).toEqual({
      bird: { id: 1, size: 1 },
    });
    expect(send('PUT', '/birds/1', { name: 'bare' }).status).toBe(400);
  });

  it('refuses a dialect that it does not know', () => {
    expect(thrownBy(() => Facade.configure({ dialect: 'sprint' }))).toContain('"spring"?');
    expect(
      thrownBy(() => Facade.resource({ name: 'a', url: '/a', dialect: { wrapLists() {} } })),
    ).toContain('"wrapList"?');
  });

  it("gives a custom route its parameters and the request, under a parent's item too", () => {
    const notes = start().resource({ name: 'note', url: '/notes', foreignKey: 'birdId' });
    notes.addItems([
      { id: 1, birdId: 1 },
      { id: 2, birdId: 2 },
    ]);
    const callback = (data, subject, _headers, { params, query }) => [
      200,
      { data, subject, params, query },
    ];
    notes.addRoute({ method: 'GET', route: '/by/{id}', callback });
    Facade.resources.bird.addRoute({
      method: 'GET',
      route: '/rings/{ring}',
      onItem: true,
      callback,
    });

    expect(send('GET', '/birds/2/notes/by/x?a=1').data).toEqual({
      data: {},
      subject: [{ id: 2, birdId: 2 }],
      params: { parentId: '2', id: 'x' },
      query: { a: '1' },
    });
    expect(send('GET', '/birds/notes/by/x').data.subject).toHaveLength(2);
    expect(send('GET', '/birds/1/rings/red').data.params).toEqual({ id: '1', ring: 'red' });
  });

  it('asks the guards before anything is changed', () => {
    Facade.configure({ guard: ({ headers }) => !headers.Authorization && 401 });
    start({ guard: ({ method }) => method === 'DELETE' && [403, { message: 'no' }] });
    const signed = { headers: { Authorization: 'a' } };
    const statuses = [
      send('DELETE', '/birds/9'),
      send('DELETE', '/birds/1', undefined, signed),
      send('GET', '/birds/1', undefined, signed),
    ];
    expect(statuses.map(({ status, statusText }) => `${status} ${statusText}`)).toEqual([
      '401 Unauthorized',
      '403 Forbidden',
      '200 OK',
    ]);
    Facade.configure({ guard: () => true });
    expect(() => send('GET', '/birds')).toThrowError(/must return nothing/);
  });

  it('takes a form, and keeps its file', () => {
    start();
    const [form, photo] = [new FormData(), new File(['x'], 'owl.png')];
    form.append('name', 'Owlet');
    form.append('photo', photo);
    expect(send('POST', '/birds', form).data.name).toBe('Owlet');
    expect(Facade.db.bird.find(6).photo).toBe(photo);
  });

  describe('with an async handler', () => {
    const later = () => new Promise((resolve) => setTimeout(resolve, 30));
    const serve = (callback) => start().addRoute({ method: 'GET', route: '/late', callback });

    it('has settle wait for it', async () => {
      mox.module('fake');
      serve(() => later().then(() => [200, 'Facade']));
      mox
        .inject('fake')('/fake')
        .when({ get: async (_request, response) => (await later(), response.send(200, 'fake')) });
      const answers = [];
      for (const url of ['/birds/late', '/fake'])
        mox
          .inject('$http')
          .get(url)
          .then(({ data }) => answers.push(data));
      await mox.settle();
      expect(answers).toEqual(['Facade', 'fake']);
    });

    it('throws its error from settle', async () => {
      const error = new Error('the handler broke');
      serve(() => later().then(() => Promise.reject(error)));
      mox.inject('$http').get('/birds/late');
      await expectAsync(mox.settle()).toBeRejectedWith(error);
    });
  });

  describe('holding requests', () => {
    let outcomes;
    const ask = (method, url, config?) => {
      const keep = ({ status, data }) => outcomes.push([status, data?.name]);
      mox
        .inject('$http')({ method, url, ...config })
        .then(keep, keep);
      mox.flush();
    };
    beforeEach(() => void ((outcomes = []), start()));

    it('lets a later answer overtake an earlier one', async () => {
      const held = Facade.hold('GET', '/birds/{id}');
      ask('GET', '/birds/1');
      ask('GET', '/birds/2?full=1');
      await mox.settle();
      expect(outcomes).toEqual([]);
      expect(held.requests[1]).toEqual(
        jasmine.objectContaining({
          url: '/birds/2?full=1',
          params: { id: '2' },
          query: { full: '1' },
        }),
      );

      held.requests[1].release();
      held.requests[0].respond(503);
      mox.flush();
      expect(outcomes).toEqual([
        [200, 'Owl'],
        [503, undefined],
      ]);
      expect(() => held.requests[0].release()).toThrowError(/already been answered/);
    });

    it('changes the data on release alone, and meets an expectation', () => {
      Facade.resources.bird.expect('POST').with({ name: 'Swift' });
      const held = Facade.hold('POST', '/birds');
      ask('POST', '/birds', { data: { name: 'Swift' } });
      ask('POST', '/birds', { data: { name: 'Lost' } });
      expect([held.requests[0].data, Facade.db.bird.getAll().length]).toEqual([
        { name: 'Swift' },
        5,
      ]);
      held.requests[0].release();
      held.requests[1].fail();
      mox.flush();
      expect([outcomes, Facade.db.bird.getAll().length]).toEqual([
        [
          [200, 'Swift'],
          [-1, undefined],
        ],
        6,
      ]);
    });

    it("lets the app's timeout cancel one", () => {
      const [held, cancel] = [Facade.hold('GET', '/birds'), defer()];
      ask('GET', '/birds', { timeout: 50 });
      ask('GET', '/birds', { timeout: cancel.promise });
      mox.flush(49);
      expect(outcomes).toEqual([]);
      cancel.resolve();
      mox.flush(1);
      held.requests[0].release();
      mox.flush();
      expect(outcomes.map(([status]) => status)).toEqual([-1, -1]);
    });

    itRepeatedly('ends with the spec, with a request still held', () => {
      ask('GET', '/birds/1');
      Facade.hold('GET', '/birds/{id}');
      ask('GET', '/birds/2');
      expect(outcomes).toEqual([[200, 'Wren']]);
    });
  });
});
