describe('what worked with the original libraries', () => {
  describe('Mox:', () => {
    it('an argument for a service with no factory is ignored, unless it names a service', () => {
      expect(thrownBy(() => mox.mockServices(['$log', '$http']).run())).toContain(
        'separate arguments',
      );
      mox.mockServices(['$log', 'argument']).run();
      expect(jasmine.isSpy(mox.get.$log.info)).toBe(true);
    });

    it('find takes any selector, and so does what it finds', () => {
      mox.run();
      expect(
        compileHtml('<p><b badge><i class="a">x</i></b></p>').find('[badge]').find('.a'),
      ).toHaveText('x');
    });

    it("a resourceResult has the mock's functions", () => {
      mox.run();
      const mock = jasmine.createSpyObj(['save', 'archive']);
      expect(resourceResult({ id: 1 }, mock).$promise).toResolveWith(
        ({ $save, $archive }) => $save === mock.save && $archive === mock.archive,
      );
    });
  });

  it('Facade: a default with a fixed id serves a second POST', () => {
    mox.run();
    Facade.resource({ name: 'car', url: '/cars', createDefault: (body) => ({ id: 1, ...body }) });
    Facade.initialize();
    const answers = [{}, {}, { id: 2 }].map((body) => send('POST', '/cars', body));
    expect(answers.map(({ statusText, data }) => [statusText, data.id])).toEqual([
      ['OK', 1],
      ['OK', 2],
      ['Conflict', undefined],
    ]);
  });

  describe('hackstack:', () => {
    const start = () =>
      mox.module('hackstack.mock', 'hackstack.wrap', 'hackstack.utils', { API_BASE: '/api' }).run();

    it('produceError asks the triggers', () => {
      start();
      const utils = mox.inject('utils');
      utils.addErrorTrigger((data) => data.id === 1, 404, 'get');
      expect(utils.produceError({ id: 1 }, 'GET').status).toBe(404);
      expect([utils.produceError({ id: 2 }, 'get'), utils.produceError({ id: 1 }, 'post')]).toEqual(
        [null, null],
      );
      expect(
        utils.produceError({ id: 2 }, 'get', [{ status: 503, distribution: 100 }]).status,
      ).toBe(503);
    });

    it('a mock keeps a given id, and gives a saved item its own', () => {
      start();
      const [owls, owl] = [mox.inject('mock')([]), { name: 'Barn' }];
      owls.create({ id: 50 });
      owls.save(owl);
      mox.flush();
      expect(owl).toEqual({ name: 'Barn', id: 51 });
    });

    it('a wrap has API_BASE once, and sends what the transform gives', () => {
      start();
      const { wrap, $httpBackend } = mox.inject('wrap', '$httpBackend');
      $httpBackend.expectPOST('/api/owls', { owl: { id: 1 } }).respond(201);
      $httpBackend.expectGET('/api/apiary').respond([]);
      const created = wrap('/api/owls', {}).create({ id: 1 }, (owl) => ({ owl }));
      wrap('/apiary', {}).getAll();
      mox.flush();
      expect(created).toResolve();
    });
  });

  it('fake: it knows all settings, and send has a default status and a status text', () => {
    mox
      .module(
        'fake',
        (FakeConfigProvider) =>
          void FakeConfigProvider.set('DEBUG_PASSED_THROUGH_EXTENSIONS', true).set(
            'DEBUG_METHOD_TRACE',
            false,
          ),
      )
      .run();
    mox
      .inject('fake')('/a')
      .when({
        get: (_request, response) => response.send(),
        put: (_request, response) => response.send(423, {}, {}, 'Shut'),
      });
    expect([send('GET', '/a').status, send('PUT', '/a').statusText]).toEqual([200, 'Shut']);
  });

  describe('JsonGenerator:', () => {
    const values = (model, rows: unknown = 1) => mox.generate({ config: { rows, seed: 1 }, model });

    it('null means not given', () => {
      for (const type of 'text number float date index letter name company phone ccNumber ip country'.split(
        ' ',
      ))
        expect(
          values({ type, value: null, length: null, format: null, range: null, enums: null }),
        ).toEqual(values({ type }));
    });

    it('numbers may be text', () => {
      expect(values({ type: 'number', range: ['4', '4'] }, '3')).toEqual([4, 4, 4]);
      expect(values({ type: 'letter', length: '2' })[0]).toHaveLength(2);
      expect(thrownBy(() => values({ type: 'bool' }, 'three'))).toContain('"rows"');
    });

    it('dates may have slashes or dots, and no end', () => {
      expect(
        values({ type: 'date', range: ['28/02/2023', '28.02.2023'], format: 'YYYY-MM-DD' }),
      ).toEqual(['2023-02-28']);
      for (const range of [['1.1.2024'], ['1.1.2024', null], { min: '1.1.2024' }])
        expect(values({ type: 'date', range, format: 'YYYY' }, 30).join()).toMatch(
          /^(202[45],?)+$/,
        );
    });

    it('too many unique numbers are refused before any row is made', () => {
      const made = jasmine.createSpy();
      expect(
        thrownBy(() =>
          values({ made, n: { type: 'number', range: [1, 500_000], unique: true } }, 500_001),
        ),
      ).toContain('ran out after 500000');
      expect(made).not.toHaveBeenCalled();
    });
  });
});
