describe("a mocked service's real code", () => {
  class Emitter {
    listeners = [];
    on(listener) {
      this.listeners.push(listener);
    }
  }
  const emitter = new Emitter();
  const hidden = [];
  const bus = {
    watch: (listener) => hidden.push(listener),
    tell: () => hidden.map((listener) => listener()),
  };
  const meddle = () => {
    sessionStorage.meddled = 'yes';
    localStorage.removeItem('kept');
    document.cookie = 'meddled=yes';
    history.replaceState(null, '', '#meddled');
    document.body.className = document.title = 'meddled';
    window.ononline = window.meddled = () => {};
    window.tracker.queue.push('meddled');
    window.tracker.send();
    console.info('meddled');
    Promise.resolve().then(() => (window.meddled = true));
  };
  let round = 0;

  const MEDDLERS = {
    factory: (app) =>
      app.factory(
        'Meddler',
        (EMITTER, BUS) => (meddle(), EMITTER.on(fail), BUS.watch(() => fail('told')), { go() {} }),
      ),
    method: (app) => app.factory('Meddler', () => ({ go: () => meddle() })),
    'run block': (app) =>
      app
        .value('Meddler', { go() {} })
        .run(($templateCache) => (meddle(), $templateCache.put('a', 'b'))),
  };

  afterEach(() => {
    delete window.tracker;
    localStorage.removeItem('kept');
  });

  for (const [kind, define] of Object.entries(MEDDLERS)) {
    it(`leaves no trace from a ${kind}`, async () => {
      window.tracker = { queue: [], send: jasmine.createSpy() };
      spyOn(console, 'info');
      localStorage.kept = 'yes';
      const app = angular.module(`meddling${round++}`, []).constant({ EMITTER: emitter, BUS: bus });
      define(app).factory('User', (Meddler) => ({ go: () => Meddler.go() }));
      mox.module(app.name).subject('User').go();
      await mox.settle();
      bus.tell();

      expect([sessionStorage.meddled, localStorage.kept, window.ononline, window.meddled]).toEqual([
        undefined,
        'yes',
        null,
        undefined,
      ]);
      expect(
        document.cookie + location.hash + document.title + document.body.className,
      ).not.toContain('meddled');
      expect([window.tracker.queue, emitter.listeners]).toEqual([[], []]);
      expect(window.tracker.send).not.toHaveBeenCalled();
      expect(console.info).not.toHaveBeenCalled();
    });
  }
});

describe("a mock's data", () => {
  angular
    .module('ordered', [])
    .constant('API', '/api')
    .factory('Urls', (API) => ({ users: `${API}/users`, token: localStorage.getItem('token') }))
    .factory('User', (Urls) => Urls);
  afterEach(() => localStorage.removeItem('token'));

  for (const api of [undefined, '/test', '/other']) {
    it(`follows mockConstants, and has no spec's storage (${api})`, () => {
      localStorage.token = 'secret';
      if (api) mox.mockConstants('API', api);
      mox.module('ordered').subject('User');
      expect([mox.get.Urls.users, mox.get.Urls.token]).toEqual([`${api ?? '/api'}/users`, null]);
    });
  }
});

describe('a mock', () => {
  function Old() {}
  Old.prototype.inherited = () => 'real';
  angular
    .module('extending', [])
    .factory(
      'Base',
      () =>
        class {
          inherited() {}
        },
    )
    .value('Old', Old)
    .factory(
      'Modern',
      (Base) =>
        new (class extends Base {
          field = 1;
          own() {
            return 'own';
          }
        })(),
    )
    .factory('Compiled', (Old) => {
      function Compiled() {
        return Old.call(this) || this;
      }
      Compiled.prototype = Object.assign(Object.create(Old.prototype), { own: () => 'own' });
      return new Compiled();
    })
    .service(
      'Cart',
      class {
        get total() {
          return 1;
        }
        load() {}
      },
    )
    .factory('Till', (Cart) => ({ Cart }));

  for (const name of ['Modern', 'Compiled']) {
    it(`of a class can be extended (${name})`, () => {
      const subject = mox.module('extending').subject(name);
      expect([subject.own(), subject.inherited()]).toEqual(['own', undefined]);
      expect(subject.inherited).toHaveBeenCalled();
    });
  }

  it('keeps a getter that has been read or set, for spyOnProperty', () => {
    const { Cart } = mox.module('extending').subject('Till');
    expect(Cart.total).toBe(1);
    mox.setupResults(() => ({ Cart: { total: 2 } }));
    expect(Cart.total).toBe(2);
    spyOnProperty(Cart, 'total').and.returnValue(3);
    expect(Cart.total).toBe(3);
  });

  it("has the spec's own decorator on it", () => {
    mox.module('extending', ($provide) =>
      $provide.decorator('Cart', ($delegate) => Object.assign($delegate, { extra: 1 })),
    );
    const { Cart } = mox.subject('Till');
    expect([Cart.extra, jasmine.isSpy(Cart.load), mox.get.Cart]).toEqual([1, true, Cart]);
  });

  it("of $window has a location and storage that are not the page's", () => {
    mox.mockServices('$window').run();
    const { $window } = mox.get;
    $window.location.reload();
    $window.top.location = '/login';
    $window.localStorage.setItem('a', 1);
    $window.sessionStorage.b = 2;

    expect($window.location.reload).toHaveBeenCalled();
    expect([
      $window.location.href,
      $window.localStorage.a,
      $window.sessionStorage.getItem('b'),
    ]).toEqual(['/login', '1', '2']);
    expect([
      $window.localStorage.length,
      $window.localStorage.getItem('b'),
      localStorage.a,
    ]).toEqual([1, null, undefined]);
  });
});
