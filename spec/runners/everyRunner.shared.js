// Run as it is by Karma with Jasmine, by Jest and by Vitest.

const framework = typeof jest === 'object' ? jest : globalThis.vi;
const isOwnSpy = (value) => (framework ? framework.isMockFunction(value) : jasmine.isSpy(value));
const returns = (spy, value) =>
  framework ? spy.mockReturnValue(value) : spy.and.returnValue(value);
const containing = (fields) => (framework ? expect : jasmine).objectContaining(fields);
const throws = (act, pattern) => expect(act)[framework ? 'toThrow' : 'toThrowError'](pattern);
const itTwice = (name, body) =>
  ['first', 'second'].forEach((round) => it(`${name} (${round})`, body));

class Store {
  constructor($http) {
    this.$http = $http;
  }
  load() {
    return this.$http.get('/lines').then(({ data }) => data);
  }
  total(a, b) {
    return a + b;
  }
}

class Receipt {
  constructor(number) {
    this.number = number;
  }
  print() {
    return 'paper';
  }
}

angular
  .module('till', ['ngResource'])
  .constant('CURRENCY', 'EUR')
  .value('settings', { read: () => 'real' })
  .service('Store', Store)
  .factory('Receipt', () => Receipt)
  .factory('Line', ($resource) => $resource('/lines/:id', { id: '@id' }))
  .factory('Checkout', (Store, Line, Receipt) => ({
    sum: () => Store.total(1, 2),
    lines: () => Line.query(),
    add: (price) => new Line({ price }).$save(),
    print: () => new Receipt(1).print(),
  }))
  .factory('Eager', (Store) => Store.load().then(angular.noop))
  .component('tillBadge', { template: 'the real badge' })
  .component('tillView', {
    bindings: { label: '@', onPay: '&' },
    template: `<h1>{{ $ctrl.label }}</h1><till-badge></till-badge><p ng-repeat="line in $ctrl.lines">{{ line.price }}</p>
      <input ng-model="$ctrl.tip"><button ng-click="$ctrl.onPay({ tip: $ctrl.tip })"></button>`,
    controller: function (Store) {
      this.$onInit = async () => (this.lines = await Store.load());
    },
  })
  .run(($http) => $http.get('/session'));

describe('angular-mocks', () => {
  beforeEach(angular.mock.module('till', { settings: 'plain' }));

  it('works as ever', inject((settings) => {
    expect(settings).toBe('plain');
    expect(mox.inject('CURRENCY')).toBe('EUR');
  }));

  describe("in a suite's own afterEach", () => {
    let seen;
    afterEach(inject(($injector) => expect($injector).toBe(seen)));
    it("still has the spec's injector", () => {
      mox.run();
      seen = mox.inject('$injector');
    });
  });
});

describe('a shared injector', () => {
  const injectors = new Set();
  angular.mock.module.sharedInjector();
  beforeAll(() => mox.module('till').mockServices('settings').run());

  itTwice('keeps its mocks', () => {
    expect(injectors.add(mox.inject('$injector')).size).toBe(1);
    expect(isOwnSpy(mox.inject('settings').read)).toBe(true);
  });
});

describe('mockServices', () => {
  itTwice("gives the runner's own spies, and takes them back", () => {
    expect(angular.injector(['ng', 'ngMock', 'till']).get('settings').read()).toBe('real');
    mox.module('till').mockServices('settings', 'Store').mockConstants('CURRENCY', 'USD').run();
    returns(mox.get.settings.read, 'mocked');

    expect(mox.inject('settings').read(1)).toBe('mocked');
    expect(mox.get.settings.read).toHaveBeenCalledTimes(1);
    expect(isOwnSpy(mox.get.Store.total)).toBe(true);
    expect(mox.inject('CURRENCY')).toBe('USD');
  });

  it('calls through to a method, a class and a resource', () => {
    mox.module('till').skipRunBlocks().mockServices('Store', 'Receipt', 'Line').run();
    const { Store, Line } = mox.get;
    [Store.total, mox.get.Receipt, Line.get].forEach((spy) => mox.callThrough(spy));

    expect(Store.total(1, 2)).toBe(3);
    expect(new mox.get.Receipt(7).number).toBe(7);
    requestTest().whenMethod(Line.get, { id: 1 }).expectGet('/lines/1').run();
    throws(() => mox.callThrough(() => 1), /mox.callThrough: expected a spy/);
  });

  it('stands in for $window', () => {
    mox.mockServices('$window').run();
    mox.inject('$window').alert('Paid');

    expect(mox.get.$window.alert).toHaveBeenCalledWith('Paid');
    expect(isOwnSpy(window.alert)).toBe(false);
  });

  it('names a misspelt method', () => {
    mox.module('till').mockServices('Store').run();
    throws(
      () => mox.setupResults(() => ({ Store: { totl: 1 } })),
      /"total"\?\nIts methods: load, total$/,
    );
  });

  it('makes mocks for moxConfig', () => {
    const mock = mox.createResourceMock('Visit', ['get'])();
    new mock({ id: 1 }).$get();

    expect(mock).toHaveBeenCalledWith({ id: 1 });
    expect(mock.$get).toHaveBeenCalledTimes(1);
  });
});

describe('isolate', () => {
  beforeEach(mox.module('till').isolate('Checkout', 'tillView').run());

  itTwice('mocks services and classes', () => {
    expect(mox.inject('Checkout').sum()).toBeUndefined();
    mox.setupResults(() => ({ Store: { total: (a, b) => a * b } }));
    returns(mox.get.Receipt.prototype.print, 'screen');

    expect(mox.inject('Checkout').sum()).toBe(2);
    expect(mox.inject('Checkout').print()).toBe('screen');
    expect(mox.get.Receipt).toHaveBeenCalledWith(1);
  });

  it('mocks a resource', async () => {
    mox.setupResults(() => ({
      Line: { query: mox.resolves([{ price: 3 }]), $save: mox.resolves({ id: 1 }) },
    }));
    const lines = mox.inject('Checkout').lines();
    expect(lines).toEqual([]);

    expect(await mox.settle(mox.inject('Checkout').add(3))).toEqual({ id: 1 });
    expect(lines).toEqual([{ price: 3 }]);
    expect(mox.get.Line.query).toHaveBeenCalledTimes(1);
  });

  itTwice('mounts, settles and clicks', async () => {
    expect(document.querySelector('till-view')).toBeNull();
    mox.setupResults(() => ({ Store: { load: mox.resolves([{ price: 3 }]) } }));
    const view = mox.mount('tillView', { bindings: { label: 'Till' } });
    await mox.settle();
    view.type('input', '2');
    view.click('button');

    expect(view.query('p')).toHaveLength(1);
    expect(view.query('h1')).toHaveText('Till');
    expect(view.query('till-badge')).toHaveText('');
    expect(view.ctrl.onPay).toHaveBeenCalledWith({ tip: '2' });
  });

  it('throws from click what a handler threw', () => {
    const onPay = () => {
      throw new Error('Declined');
    };
    throws(() => mox.mount('tillView', { bindings: { onPay } }).click('button'), /Declined/);
  });

  it("settles under the runner's fake clock", async () => {
    if (framework) framework.useFakeTimers();
    else jasmine.clock().install();
    try {
      expect(await mox.settle((async () => await promise(7))())).toBe(7);
    } finally {
      if (framework) framework.useRealTimers();
      else jasmine.clock().uninstall();
    }
  });
});

it('isolate names the mock that broke the subject', () => {
  mox.module('till').isolate('Eager').run();
  throws(() => mox.inject('Eager'), /returned undefined: Store\.load\(\)/);
});

describe('subject', () => {
  angular
    .module('shared.subject', [])
    .factory('Stock', ($http) => ({ load: () => $http.get('/stock') }))
    .factory(
      'Line',
      () =>
        class {
          total() {}
        },
    )
    .controller('Shelf', function (Stock, Line, $window) {
      Stock.load().then((stock) => (this.stock = stock));
      this.line = new Line();
      $window.localStorage.setItem('shelf', 'seen');
    })
    .controller('Visit', function ($scope) {
      this.id = $scope.patient.id;
    });

  for (const round of [1, 2]) {
    it(`lets a controller go on, and leaves the storage as it was (${round})`, () => {
      expect(window.localStorage.getItem('shelf')).toBe(null);
      const shelf = mox.module('shared.subject').subject('Shelf');
      mox.flush();
      expect([shelf.stock, shelf.line.total()]).toEqual([undefined, undefined]);
      expect(mox.get.Stock.load).toHaveBeenCalledTimes(1);
    });
  }

  const heard = [];
  angular.module('shared.listening', []).provider('Sizer', function () {
    this.$get = () => {
      window.onresize = () => heard.push('window');
      document.onkeydown = () => heard.push('document');
      return {};
    };
  });
  for (const round of [1, 2]) {
    it(`ends a handler such as onresize with the spec (${round})`, () => {
      const fire = () => {
        window.dispatchEvent(new window.Event('resize'));
        document.dispatchEvent(new window.Event('keydown'));
        return heard.splice(0);
      };
      expect(fire()).toEqual([]);
      mox.module('shared.listening').subject('Sizer');
      expect(fire()).toContain('document');
      expect(typeof window.onresize).toBe('function');
    });
  }

  it('names a missing value', () => {
    throws(() => mox.module('shared.subject').subject('Visit'), /scope: \{ patient/);
  });

  mox.describeApp('shared.subject', { given: { Visit: { scope: { patient: {} } } } });
});

describe('the check of an app', () => {
  const define = (name, call) =>
    angular.module(name, []).component('till', {
      template: `<button ng-click="$ctrl.${call}()"></button>`,
      controller: class {
        open() {}
      },
    });
  define('shared.sound', 'open');
  define('shared.faulty', 'opne');

  mox.checkApp('shared.sound');

  it('finds a fault', () => {
    expect(mox.findFaults('shared.faulty')).toEqual([
      containing({ rule: 'name', level: 'error', name: 'opne' }),
    ]);
  });
});

describe('helpers and matchers', () => {
  beforeEach(mox.module('till').skipRunBlocks().run());

  it("compare with the runner's equality", () => {
    expect(promise({ id: 1, price: 3 })).toResolveWith(containing({ id: 1 }));
    expect(when(new Set([1]))).not.toResolveWith(new Set([2]));
    expect(reject('no')).toRejectWith('no');
    expect('/a?b=1').toHaveQueryParams({ b: 1 });
  });

  it('compile and find', () => {
    const list = addSelectors(
      compileHtml('<ul><li id="a">{{ a }}</li></ul>', createScope({ a: 'A' })),
      { rows: { repeater: 'li' } },
    );

    expect(list.rows(0)).toHaveAttr('id', 'a');
    expect(list.rows(0)).toHaveText('A');
    expect(list.rows(1)).not.toExist();
  });

  it("keep a placeholder's value text", () => {
    const html = `<p><b id="7up"></b><b id="a.b c" title='say "hi"'></b></p>`;
    const view = addSelectors(compileHtml(html), { byId: '#{0}', byTitle: '[title="{0}"]' });

    expect(view.byId('7up')).toExist();
    expect(view.byId('a.b c')).toExist();
    expect(view.byTitle('say "hi"')).toExist();
    expect(view.byTitle('x"], [id="7up')).not.toExist();
  });

  it('test a request', () => {
    const test = () =>
      requestTest().whenMethod(mox.inject('Line').get, { id: 1 }).expectGet('/lines/1');
    test().andRespond({ id: 1 }).andExpect({ id: 1 }).run();
    throws(() => test().andRespond({ id: 1 }).andExpect({ id: 2 }).run(), /requestTest/);
  });

  it('read files as editors save them', () => {
    const clean = getMockData('spec/fixtures/clean.json');
    for (const name of ['bom', 'crlf', 'utf16le', 'utf16be-bare']) {
      expect(getMockData(`spec/fixtures/${name}.json`)).toEqual(clean);
    }
    throws(
      () => getMockData('spec/fixtures/missing.json'),
      /getMockData: can't read .*missing\.json/,
    );
    throws(() => getMockData('spec/fixtures/latin1.json'), /Save the file as UTF-8/);
  });
});

describe('the backend and its faces', () => {
  itTwice('Facade serves generated rows', async () => {
    const addLines = () =>
      Facade.resource({ name: 'line', url: '/lines' }).generate(2, { price: { type: 'number' } });
    mox.module('till').skipRunBlocks().backend(addLines).run();

    await mox.settle(mox.inject('Checkout').add(3));

    expect((await mox.settle(mox.inject('Store').load())).map(({ id }) => id)).toEqual([1, 2, 3]);
  });

  it('fake and hackstack answer', async () => {
    mox.module('fake', 'hackstack').run();
    mox
      .inject('fake')('/shops/{id}')
      .when({ get: [200, 'open'] });

    expect((await mox.settle(mox.inject('$http').get('/shops/1'))).data).toBe('open');
    expect(
      (
        await mox.settle(
          mox
            .inject('hackstack')
            .mock([{ id: 1 }])
            .get(1),
        )
      ).data,
    ).toEqual({ id: 1 });
  });

  it('zelda switches', () => {
    mox.module({ weather: {} }).fixture('storm').run();
    mox
      .inject('$zelda')
      .mock('weather', (fixture) => fixture('storm', (whenGet) => whenGet('wind').respond(9)));

    expect(mox.inject('weather').getWind()).toResolveWith(9);
  });
});

if (framework) {
  describe('resetAllMocks', () => {
    it("leaves moxkit's own mocks what they are", () => {
      angular
        .module('shared.reset', ['ngResource'])
        .factory('Car', ($resource) => $resource('/cars'))
        .factory('Api', ($http) => ({ load: () => $http.get('/a') }))
        .factory('User', (Car, Api) => ({ Car, Api }));
      const { Car, Api } = mox.module('shared.reset').mockFilters('date').subject('User');
      const use = () => [
        new Car({ id: 1 }).id,
        Car.query().length,
        typeof Api.load().then,
        mox.get.dateFilter(3),
      ];
      use();
      framework.resetAllMocks();
      expect(use()).toEqual([1, 0, 'function', 3]);
    });
  });
}
