describe('isolate', () => {
  const built = { Costly: 0, runs: 0 };
  const settings = { size: 3, list: [] };
  const tracker = { hits: 0, hit: () => 'real' };

  class Repository {
    static $inject = ['$http', 'Costly'];
    cache = { items: [1] };
    constructor($http, costly) {
      Object.assign(this, { $http, costly });
    }
    get size() {
      return this.cache.items.length;
    }
    find() {}
  }

  angular
    .module('isolate.base', ['ngResource'])
    .constant('LIMIT', 10)
    .value('settings', settings)
    .value('tracker', tracker)
    .factory('Costly', ($http, $timeout, $window, $document, settings) => {
      built.Costly++;
      settings.list.push('Costly was built');
      $http.get('/costly');
      $timeout(() => fail('$timeout ran'));
      setTimeout(() => fail('a native timer ran'));
      $window.leaked = true;
      $window.addEventListener('probe', () => fail('a listener stayed'));
      $document.find('body').append('<p class="leaked"></p>');
      return { run() {}, ready: $http.get('/ready'), nested: { deep() {} } };
    })
    .service('Repository', Repository)
    .provider('Greeter', function () {
      let word = 'hello';
      this.use = (next) => (word = next);
      this.$get = ['Repository', (repository) => ({ greet: () => word, repository })];
    })
    .factory('$library', () => Object.assign(() => {}, { version: 2, open() {} }))
    .factory('Car', ($resource) =>
      $resource('/cars/:id', {}, { search: { isArray: true }, wash: { method: 'PUT' } }),
    )
    .filter('double', () => (n) => n * 2)
    .run(() => built.runs++);

  angular
    .module('isolate.app', ['isolate.base'])
    .config((GreeterProvider) => GreeterProvider.use('hi'))
    .decorator('Repository', ($delegate, tracker) =>
      Object.assign($delegate, { added: () => tracker.hit() }),
    )
    .factory(
      'Subject',
      (Repository, Greeter, $library, Car, tracker, settings, LIMIT, doubleFilter, $q) => {
        return { Repository, Greeter, $library, Car, tracker, settings, LIMIT, doubleFilter, $q };
      },
    )
    .factory('Eager', (Repository) => ({ first: Repository.find().name }))
    .factory('Ping', ($injector) => ({ play: () => $injector.get('Pong').play() }))
    .factory('Pong', (Ping) => ({ play: Ping.play }))
    .controller('Page', function (Repository) {
      this.title = Repository.find().name;
    })
    .filter('found', (Repository) => (id) => Repository.find(id))
    .service(
      'Broken',
      class {
        constructor() {
          throw new Error('no payment library');
        }
        pay() {}
      },
    )
    .factory('Orphan', (NotLoaded) => ({ adopt: () => NotLoaded }))
    .factory('Shapeless', () => JSON.parse(''))
    .factory('Checkout', (Broken, Orphan, Shapeless) => ({ Broken, Orphan, Shapeless }));

  const isolate = (...names) => mox.module('isolate.app').isolate(...names);

  it('mocks each service that the subject injects, however it was registered', () => {
    isolate('Subject').run();
    const subject = mox.inject('Subject');
    expect(Object.keys(mox.get).sort()).toEqual([
      '$library',
      'Car',
      'Greeter',
      'Repository',
      'tracker',
    ]);
    for (const [name, mock] of Object.entries(mox.get)) expect(subject[name]).toBe(mock);

    const { Repository: repository, Greeter, $library } = mox.get;
    const spies = [
      repository.find,
      repository.added,
      Greeter.greet,
      $library,
      $library.open,
      mox.get.tracker.hit,
    ];
    expect(spies.map((spy) => jasmine.isSpy(spy) && spy())).toEqual(spies.map(() => undefined));
    expect([repository.size, $library.version]).toEqual([1, 2]);
    expect(repository).toBeInstanceOf(Repository);
    expect(Greeter.repository).toBe(repository);
  });

  it("leaves constants, data, filters and AngularJS's own services real", () => {
    isolate('Subject').run();
    const subject = mox.inject('Subject');
    expect([subject.LIMIT, subject.doubleFilter(2)]).toEqual([10, 4]);
    expect(subject.settings).toBe(settings);
    expect(subject.$q.when(1)).toResolveWith(1);
  });

  it('runs config blocks, and mocks what a provider injects', () => {
    isolate('Greeter').run();
    expect([mox.inject('Greeter').greet(), Object.keys(mox.get)]).toEqual(['hi', ['Repository']]);
  });

  it('keep makes one real, and mocks what that and its decorator inject', () => {
    isolate('Subject').keep('Repository').run();
    expect(jasmine.isSpy(mox.inject('Repository').find)).toBe(false);
    expect(mox.inject('Repository').costly).toBe(mox.get.Costly);
    mox.inject('Repository').added();
    expect(mox.get.tracker.hit).toHaveBeenCalled();
  });

  itRepeatedly('learns a shape once, and nothing of that or of a spec reaches the next', () => {
    const { runs } = built;
    isolate('Repository').run();
    const { Costly } = mox.get;
    window.dispatchEvent(new Event('probe'));
    mox.inject('$httpBackend').verifyNoOutstandingRequest();
    mox.inject('$timeout').verifyNoPendingTasks();
    expect([built, window.leaked]).toEqual([{ Costly: 1, runs }, undefined]);
    expect('.leaked').not.toExist();
    expect([settings.list, tracker.hit()]).toEqual([[], 'real']);
    expect(Costly.ready).not.toResolve();
    expect([Costly.run(), Costly.nested.deep(), Costly.extra, Costly.nested.extra]).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
    ]);

    mox.setupResults(() => ({ Costly: { run: 1, nested: { deep: 2 } } }));
    Costly.extra = Costly.nested.extra = Costly.nested.deep();
    mox.inject('settings').list.push('from a spec');
  });

  itRepeatedly("copies a mock's data for each spec", () => {
    isolate('Subject').run();
    expect(mox.get.Repository.cache).toEqual({ items: [1] });
    mox.get.Repository.cache.items.push(2);
  });

  it('fails on a misspelt method, subject or kept name', () => {
    const misspelt = () =>
      isolate('Subject')
        .setupResults(() => ({ Repository: { fnd: 1 } }))
        .run();
    expect(thrownBy(misspelt)).toContain('Did you mean "find"?\nIts methods: added, find');
    expect(thrownBy(() => isolate('Subjct').run())).toMatch(/^mox.isolate: .*"Subject"\?/);
    expect(thrownBy(() => isolate('Page').keep('Repo').run())).toMatch(/^mox.keep: /);
  });

  it("says why a mock can't call through", () => {
    isolate('Subject').run();
    expect(thrownBy(() => mox.get.Repository.find.and.callThrough()())).toContain(
      "keep('Repository')",
    );
  });

  it('mocks what is fetched through $injector, even in a cycle', () => {
    isolate('Ping').run();
    expect(mox.inject('Ping').play()).toBeUndefined();
    expect(mox.get.Pong.play).toHaveBeenCalled();
  });

  it('takes results for what has yet to be fetched', () => {
    isolate('Ping')
      .setupResults(() => ({ Pong: { play: 'pong' } }))
      .run();
    expect(mox.inject('Ping').play()).toBe('pong');
  });

  const subjects = {
    Eager: () => mox.inject('Eager').first,
    Page: () => createController('Page').title,
  };
  for (const [name, build] of Object.entries(subjects)) {
    it(`names the mock that broke ${name}`, () => {
      isolate(name).run();
      expect(thrownBy(build)).toMatch(
        new RegExp(
          `^mox.isolate: ${name} threw.*\n.*undefined: Repository.find\\(\\).\n.*setupResults.*keep\\('Repository'\\).$`,
        ),
      );
    });

    it(`has results in place before ${name} is built`, () => {
      isolate(name)
        .setupResults(() => ({ Repository: { find: { name: 'Ada' } } }))
        .run();
      expect(build()).toBe('Ada');
    });
  }

  it('takes a filter for its subject', () => {
    isolate('found').run();
    mox.get.Repository.find.and.returnValue('it');
    expect(mox.inject('foundFilter')(1)).toBe('it');
  });

  it("mocks what can't be built, from its prototype and from setupResults", () => {
    isolate('Checkout')
      .setupResults(() => ({ Broken: { refund: 1 }, Shapeless: { go: 2 } }))
      .run();
    const { Broken, Orphan, Shapeless } = mox.inject('Checkout');
    expect([Broken.pay(), Broken.refund(), Orphan.adopt(), Shapeless.go()]).toEqual([
      undefined,
      1,
      undefined,
      2,
    ]);
  });

  describe('gives way', () => {
    afterEach(() => Object.keys(moxConfig).forEach((name) => delete moxConfig[name]));

    it('to mockServices, moxConfig, and what the spec provides itself', () => {
      moxConfig.Greeter = mox.createMock('Greeter', ['wave']);
      isolate('Subject').mockServices('tracker').module({ $library: 'mine' }).run();
      const subject = mox.inject('Subject');
      subject.tracker.hit.and.callThrough();
      expect([subject.tracker.hit(), Object.keys(subject.Greeter), subject.$library]).toEqual([
        'real',
        ['wave'],
        'mine',
      ]);
    });

    it('to moxConfig for what is missing, or fetched late', () => {
      moxConfig.NotLoaded = mox.createMock('NotLoaded');
      moxConfig.Pong = ($provide) => $provide.value('Pong', { play: () => 'configured' });
      isolate('Orphan', 'Ping').run();
      expect(mox.inject('Orphan').adopt()).toBe(mox.get.NotLoaded);
      expect(mox.inject('Ping').play()).toBe('configured');
    });
  });

  it('keeps strictDi strict', () => {
    angular
      .module('isolate.loose', [])
      .value('a', {})
      .factory('Loose', (a) => a)
      .factory('Strict', ['Loose', (loose) => ({ loose })]);
    inject.strictDi();
    mox.module('isolate.loose').isolate('Strict').run();
    expect(mox.inject('Strict').loose).toBe(mox.get.Loose);
  });

  it("doesn't annotate a subject that strictDi should refuse", () => {
    angular.module('isolate.refused', []).factory('Loose', ($q) => $q);
    inject.strictDi();
    mox.module('isolate.refused').isolate('Loose').run();
    expect(() => mox.inject('Loose')).toThrowError(/strict mode/);
  });

  describe('learns anew', () => {
    const changing = angular
      .module('isolate.extended', [])
      .factory('S', (D) => D)
      .factory('D', () => ({}));
    let round = 0;

    itRepeatedly('a module that is defined anew', () => {
      const method = `m${++round}`;
      angular
        .module('isolate.anew', [])
        .factory('S', (D) => D)
        .factory('D', () => ({ [method]() {} }));
      mox.module('isolate.anew').isolate('S').run();
      expect(Object.keys(mox.get.D)).toEqual([method]);
    });

    itRepeatedly('a module that is extended', () => {
      const method = `m${++round}`;
      changing.decorator('D', ($delegate) => ({ ...$delegate, [method]() {} }));
      mox.module('isolate.extended').isolate('S').run();
      expect(Object.keys(mox.get.D)).toContain(method);
    });
  });

  describe('loads modules as AngularJS does:', () => {
    const first = angular
      .module('isolate.first', [])
      .value({ a: 'first', b: 'first' })
      .value('c', 'first')
      .value('d', 'first')
      .directive('twin', () => ({ restrict: 'A', from: 'queue' }))
      .config(($provide, $compileProvider, $injector, cProvider) => {
        $provide.value('d', 'config');
        $provide.value('e', 'config');
        $provide.value('seen', [!!cProvider.$get, $injector.has('later')]);
        $compileProvider.directive('twin', () => ({ restrict: 'A', from: 'config' }));
      });
    angular
      .module('isolate.second', ['isolate.first'])
      .value('b', 'second')
      .value('e', 'second')
      .value('later', 1)
      .value('$log', 'mine');

    for (const isIsolated of [false, true]) {
      it(`the last registration wins, ${isIsolated ? 'isolated' : 'plainly'}`, () => {
        const queue = first._invokeQueue;
        mox.module('isolate.second');
        if (isIsolated) mox.isolate('a');
        mox.run();
        expect(Object.values(mox.inject('a', 'b', 'c', 'd', 'e', 'seen', '$log'))).toEqual([
          'first',
          'second',
          'first',
          'config',
          'second',
          [true, false],
          'mine',
        ]);
        expect(mox.inject('twinDirective').map(({ from }) => from)).toEqual(['queue', 'config']);
        expect(Object.getOwnPropertyDescriptor(first, '_invokeQueue').value).toBe(queue);
      });
    }
  });

  it("keeps $http's interceptors real, with mocks of what they inject", () => {
    angular
      .module('isolate.http', [])
      .factory('Auth', () => ({ token() {} }))
      .factory('signer', (Auth) => ({
        request: (config) => ({ ...config, headers: { Token: Auth.token() } }),
      }))
      .config(($httpProvider) => $httpProvider.interceptors.push('signer'))
      .factory('Api', ($http) => $http);
    mox
      .module('isolate.http')
      .isolate('Api')
      .setupResults(() => ({ Auth: { token: 'abc' } }))
      .run();
    mox.inject('$httpBackend').expectGET('/a', { Token: 'abc' }).respond(204);
    expect(send('GET', '/a').status).toBe(204);
  });

  describe("a $resource's mock", () => {
    const start = (results = {}) => (
      isolate('Subject')
        .setupResults(() => ({ Car: results }))
        .run(),
      mox.get.Car
    );

    it('returns an empty list or object that stays pending', () => {
      const Car = start();
      expect([Car.query(), Car.search(), Car.get(), Car.wash()]).toEqual([[], [], {}, {}]);
      for (const pending of [Car.get().$promise, new Car().$save()])
        expect(pending).not.toResolve();
    });

    it('is filled, and calls back, at the next digest', () => {
      const Car = start({ query: mox.resolves([{ id: 1 }]) });
      Car.get.and.callFake(mox.resolves({ id: 2 }));
      const success = jasmine.createSpy();
      const [cars, car] = [Car.query({}, success), Car.get()];
      expect([cars, car, cars.$resolved, success.calls.any()]).toEqual([[], {}, false, false]);
      mox.flush();
      expect([cars, car, cars.$resolved]).toEqual([[{ id: 1 }], { id: 2 }, true]);
      expect(success.calls.argsFor(0)[0]).toBe(cars);
      expect(cars[0].$save).toBe(Car.$save);
    });

    it('fills an instance that is saved', () => {
      const car = new (start({ $save: mox.resolves({ id: 9 }) }))({ draft: true });
      expect(car.$save()).toResolveWith({ id: 9 });
      expect(car.id).toBe(9);
    });

    it('rejects, and calls the error callback', () => {
      const [success, error] = [jasmine.createSpy(), jasmine.createSpy()];
      const cars = start({ search: mox.rejects('no') }).search({}, success, error);
      expect(cars.$promise).toRejectWith('no');
      expect([cars, success.calls.any(), error.calls.allArgs()]).toEqual([[], false, [['no']]]);
    });
  });

  it('resolves and rejects give each call a new promise, and do nothing unused', () => {
    const unused = mox.rejects('unused');
    isolate('Subject')
      .setupResults(() => ({ Repository: { find: mox.resolves(1), added: unused } }))
      .run();
    const { find, added } = mox.get.Repository;
    expect(find()).not.toBe(find());
    expect(find()).toResolveWith(1);
    expect(added()).toRejectWith('unused');
  });
});
