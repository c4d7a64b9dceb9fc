describe("where a method's text doesn't tell what it returns,", () => {
  const outOfSight = () => fail('it was called');
  let round = 0;
  const build = (caller, more = (app) => app, subject = 'Caller') => {
    const app = angular
      .module(`callers${round++}`, ['ngResource'])
      .factory('Api', ($resource) => {
        let user = null;
        let request;
        return {
          save: (one) => one.$save(),
          open: () => outOfSight(),
          plain: () => ({ name: 'Ada' }),
          logIn: () => void (user = $resource('/me').get()),
          currentUser: () => user,
          start: () => void (request = $resource('/a').get().$promise),
          started: () => request,
        };
      })
      .factory('Other', () => ({ save: () => outOfSight() }))
      .factory('Caller', caller);
    return mox.module(more(app).name).subject(subject);
  };
  const done = () => fail('it settled');

  const PROMISING = {
    'at once': (Api) => Api.save({}).then(done),
    'through a variable': (Api) => {
      const saving = Api.save({});
      return saving.catch(done);
    },
    'in a helper': (Api) => {
      const track = (promise) => promise.finally(done);
      return track(Api.save({}));
    },
    'on a member': (Api) => Api.open().result.then(done),
    'on a resource': (Api) => Api.open().$promise.then(done),
    'after a builder': (Api) => Api.open().all('x').getList().then(done),
    'on what an earlier call would have stored': (Api) => Api.started().then(done),
  };
  for (const [way, use] of Object.entries(PROMISING)) {
    it(`a subject that calls then ${way} gets a pending promise`, () => {
      expect(build(use)).not.toResolve();
    });
  }

  it('a method that its constructor calls counts too', () => {
    function Compiled(Api) {
      this.api = Api;
      this.load();
    }
    Compiled.prototype.load = function () {
      this.saving = this.api.save({}).then(done);
    };
    build(
      () => ({}),
      (app) => app.controller('Compiled', Compiled),
      'Compiled',
    );
    expect(mox.get.Api.save).toHaveBeenCalled();
  });

  class Saving {
    constructor(Api) {
      Api.save({}).then(done);
    }
  }
  class Loading {
    load() {
      this.api.save({}).then(done);
    }
  }
  function Mixin(Api) {
    Api.save({}).then(done);
  }

  const ELSEWHERE = {
    "a provider's $get": (app) =>
      app.provider('Unit', function () {
        this.$get = (Api) => [Api.save({}).then(done)];
      }),
    'the constructor of a base class': (app) =>
      app.service(
        'Unit',
        class extends Saving {
          constructor(Other, Api) {
            super(Api);
          }
        },
      ),
    'a base class that gets all the arguments': (app) =>
      app.controller('Unit', ['Api', class extends class extends Saving {} {}]),
    'an inherited method that a constructor calls': (app) =>
      app.controller(
        'Unit',
        class extends Loading {
          constructor(Api) {
            super();
            this.api = Api;
            this.load();
          }
        },
      ),
    'a controller that is mixed in': (app) =>
      app.controller('Mixin', Mixin).controller('Unit', function ($controller) {
        $controller('Mixin');
      }),
    'a function that is invoked on the subject': (app) =>
      app.controller('Unit', function ($injector) {
        $injector.invoke(Mixin, this);
      }),
  };
  for (const [place, define] of Object.entries(ELSEWHERE))
    it(`${place} counts too`, () => {
      build(() => ({}), define, 'Unit');
      expect(mox.get.Api.save).toHaveBeenCalled();
    });

  it("a failure in a base class's constructor is traced to the mock", () => {
    class Reading {
      constructor(source) {
        this.name = source.plain().name;
      }
    }
    const define = (app) => app.service('Unit', ['Api', class extends Reading {}]);
    expect(thrownBy(() => build(() => ({}), define, 'Unit'))).toContain(
      'returned undefined: Api.plain()',
    );
  });

  it('a method that is called on the result at once is a spy', () => {
    build((Api) => [Api.open().info('Hi')]);
    expect(mox.get.Api.open().info).toHaveBeenCalledWith('Hi');
  });

  it('a subject that asks first is told no', () => {
    const asks = (Api) => {
      const request = Api.started();
      return [request ? request.then(done) : 'idle'];
    };
    expect(build(asks)).toEqual(['idle']);
  });

  const ASKING = {
    'a comparison': (hit) => hit !== undefined,
    'a loose comparison': (hit) => hit != null,
    'a helper': angular.isDefined,
  };
  for (const [way, isThere] of Object.entries(ASKING))
    it(`so is one that asks through ${way}`, () => {
      const asks = (Api) => {
        const hit = Api.open();
        return [isThere(hit) ? hit.then(done) : 'miss'];
      };
      expect(build(asks)).toEqual(['miss']);
    });

  const TESTING = {
    'an if': (Api) => {
      const hit = Api.open();
      if (hit !== undefined) return [hit.then(done)];
      return [];
    },
    'an early return': (Api) => {
      const hit = Api.open();
      if (hit == null) return [];
      return [hit.then(done)];
    },
    'an optional call': (Api) => [Api.open()?.then(done)].filter(Boolean),
    "a helper's test": (Api) => {
      const track = (hit) => (angular.isDefined(hit) ? [hit.then(done)] : []);
      return track(Api.open());
    },
    'a template, which may test what is stored': (Api) => {
      const vm = {};
      vm.hit = Api.open();
      vm.show = () => vm.hit.then(done);
      return vm.hit ? [vm] : [];
    },
  };
  for (const [way, use] of Object.entries(TESTING))
    it(`a stand-in doesn't decide ${way}`, () => expect(build(use)).toEqual([]));

  it('each of two callers gets what it goes on to use', () => {
    const unit = build((Api) => ({
      has: () => Api.open('token') !== undefined,
      load: () => Api.open('user').then(done),
      hasAny: (key) => Api.open(key) !== undefined,
      loadAny: (key) => Api.open(key).then(done),
    }));
    expect([unit.has(), unit.hasAny('a')]).toEqual([false, false]);
    expect(unit.load()).not.toResolve();
    expect(unit.loadAny('a')).not.toResolve();
    expect(unit.has()).toBe(false);
  });

  it('a test of something else, or a later one, takes no stand-in away', () => {
    const unit = build((Api) => ({
      save(isLoud) {
        const saving = Api.save({});
        return isLoud ? saving.then(done) : undefined;
      },
      open() {
        this.opening = Api.open();
        this.opening.then(done);
        return !!this.opening;
      },
    }));
    expect(unit.save(true)).not.toResolve();
    expect(unit.open()).toBe(true);
  });

  it('a method of the same name on another service stays undefined', () => {
    expect(build((Api, Other) => [Other.save(), Api.save({}).then(done)])[0]).toBeUndefined();
  });

  it('a user who is null until a login is not there', () => {
    expect(build((Api) => [Api.currentUser()])).toEqual([undefined]);
  });

  for (const [what, use] of Object.entries({
    'data that is taken for a promise': (Api) => Api.plain().then(done),
    'a method of a user who is not there': (Api) => Api.currentUser().logOut(),
    'a list that would have to be made up': (Api) => Api.open().map(String),
  }))
    it(`${what} still fails`, () =>
      expect(thrownBy(() => build(use))).toContain('returned undefined'));
});

describe("a dialog's resolve that is an annotated array", () => {
  angular
    .module('annotated', ['ui.bootstrap'])
    .factory('Rights', () => ({ check: () => 1 > 0 }))
    .controller('Dialog', function (editable, admin, rows) {
      Object.assign(this, { editable, admin, rows });
    })
    .factory(
      'Opener',
      ($uibModal) => () =>
        $uibModal.open({
          controller: 'Dialog',
          resolve: {
            editable: [() => false],
            admin: ['Rights', (rights) => rights.check()],
            rows: ['$q', () => []],
          },
        }),
    );

  it('stands in for what its function gives', () => {
    const { editable, admin, rows } = mox.module('annotated').subject('Dialog');
    expect([editable, admin, rows]).toEqual([undefined, undefined, []]);
  });
});
