describe("a mock never runs the app's code:", () => {
  const calls = [];
  let round = 0;
  const userOf = (define) => {
    const app = define(angular.module(`neverRuns${round++}`, []));
    return mox.module(app.factory('User', (Api) => ({ Api })).name).subject('User').Api;
  };
  const withMethod = (go) => userOf((app) => app.factory('Api', () => ({ go: () => go() })));
  beforeEach(() => void calls.splice(0));

  it('not a helper that awaits a token and then deletes', async () => {
    const api = withMethod(async () => {
      calls.push('asked');
      await 'token';
      calls.push('deleted');
    });
    api.go();
    await mox.settle();
    expect(calls).toEqual([]);
  });

  it('not a helper that changes the page', () => {
    const api = withMethod(() => document.querySelector('.alert').remove());
    const view = compileHtml('<div><p class="alert"></p></div>');
    api.go();
    expect(view.find('.alert')).toExist();
  });

  it('not a function that it keeps in a Map or a Set', () => {
    const api = userOf((app) =>
      app.factory('Api', () => ({
        handlers: new Map([
          ['save', () => calls.push('saved')],
          ['limits', { most: 3 }],
        ]),
        listeners: new Set([() => calls.push('heard')]),
      })),
    );
    api.handlers.get('save')();
    api.listeners.forEach((listener) => listener());
    expect([calls, api.handlers.get('limits').most]).toEqual([[], 3]);
    expect(api.handlers.get('save')).toHaveBeenCalled();
  });

  it('not a loop that waits for a yes', () => {
    const untilYes = (ask) => {
      while (!ask()) calls.push('asked');
    };
    const api = userOf((app) => app.factory('Api', () => ({ go: (ask) => untilYes(ask) })));
    expect([api.go(() => false), calls]).toEqual([undefined, []]);
  });

  it("not for an error's advice", () => {
    const table = () => (calls.push('called'), { vat: 21 });
    angular
      .module('advised', [])
      .factory('Prices', () => ({ table: () => table() }))
      .factory('Till', (Prices) => Prices.table().vat);
    expect(thrownBy(() => mox.module('advised').subject('Till'))).toContain('Prices.table()');
    expect(calls).toEqual([]);
  });

  it('not a getter that does more than read, nor one that reads such a getter', () => {
    const api = userOf((app) =>
      app.factory('Api', ($http) => ({
        rows: [1, 2],
        get size() {
          return this.rows.length + 1;
        },
        get ready() {
          calls.push('ready');
          return $http.get('/a');
        },
        get again() {
          return this.ready;
        },
      })),
    );
    expect([api.size, typeof api.ready.then, typeof api.again.then, calls]).toEqual([
      3,
      'function',
      'function',
      [],
    ]);
  });

  it('not the constructor of a class', () => {
    class Sorter {
      constructor(keys) {
        calls.push('constructed');
        Object.assign(this, {});
        this.keys = keys;
        this.reverse = () => {};
      }
    }
    const sorter = new (userOf((app) => app.factory('Api', () => Sorter)))(['a']);
    expect([sorter.keys, jasmine.isSpy(sorter.reverse), calls]).toEqual([[], true, []]);
  });

  describe('with a method that keeps its promise in a variable of its file,', () => {
    let kept;
    const loadOnce = (load) => (kept ??= load());
    angular
      .module('keeping', [])
      .factory('Api', ($q) => ({ load: () => loadOnce(() => $q.when(7)) }))
      .factory('User', (Api) => ({ Api }));

    itRepeatedly('the mock leaves that variable alone', () => {
      kept = undefined;
      mox.module('keeping').subject('User').Api.load();
      expect(kept).toBeUndefined();
    });
  });

  describe('a factory that starts async work sends nothing:', () => {
    class Eager {
      items = [];
      constructor() {
        this.init();
      }
      async init() {
        await null;
        await fetch('/eager');
      }
    }
    const send = async (waitsFor) => {
      for (const one of waitsFor) await one;
      fetch('/eager');
    };
    const WAYS = {
      'a class': (app) => app.service('Api', Eager),
      'a class that is out of sight': (app) => app.factory('Api', () => new Eager()),
      'a function in the factory': (app) =>
        app.factory('Api', () => {
          async function init() {
            await null;
            calls.push('went on');
          }
          init();
          return { init, items: [] };
        }),
      'a helper that awaits values': (app) =>
        app.factory('Api', () => (send([1, 2, 3]), { async init() {}, items: [] })),
      'a helper that awaits promises': (app) =>
        app.factory(
          'Api',
          () => (send(Array(50).fill(Promise.resolve())), { async init() {}, items: [] }),
        ),
    };
    for (const [way, define] of Object.entries(WAYS)) {
      it(way, async () => {
        const real = window.fetch;
        window.fetch = (url) => calls.push(url);
        try {
          const api = userOf(define);
          await mox.settle();
          expect([calls, api.items, typeof api.init().then]).toEqual([[], [], 'function']);
        } finally {
          window.fetch = real;
        }
      });
    }
  });

  it('what a factory stores after an await is taken back', async () => {
    const store = async () => {
      await null;
      localStorage.late = 'yes';
      document.body.append(document.createElement('dialog'));
    };
    userOf((app) => app.factory('Api', () => (store(), { go() {} })));
    await mox.settle();
    expect([localStorage.late, document.querySelector('dialog')]).toEqual([undefined, null]);
  });

  if (window.indexedDB) {
    it('a factory deletes no database', () => {
      const remove = spyOn(IDBFactory.prototype, 'deleteDatabase');
      const api = userOf((app) =>
        app.factory('Api', () => ({
          isRequest: indexedDB.deleteDatabase('moxkit') instanceof IDBRequest,
          wipe: () => indexedDB.deleteDatabase('moxkit'),
        })),
      );
      api.wipe();
      expect([api.isRequest, remove.calls.count()]).toEqual([false, 0]);
    });
  }
});

describe("one factory's run doesn't change another mock", () => {
  angular
    .module('menus', [])
    .factory('Menu', () => {
      const hidden = [];
      return {
        items: ['home'],
        byName: new Map(),
        get all() {
          return hidden;
        },
        add(item) {
          for (const list of [this.items, hidden]) list.push(item);
          this.byName.set(item, item);
          this.last = item;
        },
      };
    })
    .factory('Reports', (Menu) => (Menu.add('reports'), { print() {} }))
    .factory('Sidebar', (Menu) => ({ items: Menu.items }))
    .factory('User', (Reports, Menu, Sidebar) => ({ Menu, Sidebar }));

  itRepeatedly('of what it has called', () => {
    const { Menu, Sidebar } = mox.module('menus').subject('User');
    expect([Menu.items, Menu.all, Menu.byName.size, Menu.last]).toEqual([
      ['home'],
      [],
      0,
      undefined,
    ]);
    expect(Sidebar.items).toEqual(['home']);
  });
});
