describe('under subject, a mocked method with no result', () => {
  const outside = (http, url) => http.get(url);
  const outsideQuestion = () => true;
  const awaiter = (_self, _args, _type, body) => Promise.resolve(body().next());

  class Archive {
    static $inject = ['$http', 'Session'];
    constructor(http, session) {
      Object.assign(this, { http, session });
    }
    viaMethod(id) {
      return this.request(`/a/${this.session.user.id}/${id}`);
    }
    request(url) {
      return this.http.get(url);
    }
    async native() {}
    compiled() {
      return awaiter(this, void 0, void 0, function* () {});
    }
  }

  angular
    .module('standing', ['ngResource', 'ui.bootstrap'])
    .factory('Session', () => ({ user: null }))
    .service('Archive', Archive)
    .factory('Note', ($resource) => $resource('/notes/:id'))
    .factory('Minified', [
      '$q',
      'Archive',
      (a, b) => {
        const c = (d) => ((d = a.defer()), d.promise);
        return { e: () => c(), f: (g) => (g ? b.request(g) : void 0), h: () => !1 };
      },
    ])
    .factory('Api', ($http, $q, $timeout, $injector, $resource, $uibModal, Note, Session) => {
      let cached, running;
      const api = {
        direct: () => $http.get('/a'),
        variable() {
          const request = $http.get(`/a/${Session.user.id}`);
          return request;
        },
        helper: () => load(),
        helperOutside: () => outside($http, '/a'),
        helperOutsideThatThrows: () => outside($http, Session.user.url),
        sibling: () => api.direct(),
        fetched: () => $injector.get('Archive').request('/a'),
        remembered() {
          if (!cached) cached = $q.all([]);
          return cached;
        },
        orNothing(id) {
          if (!id) return null;
          return $timeout(angular.noop);
        },
        resource: () => Note.get().$promise,
        ownResource: () => $resource('/b', {}, { all: { isArray: true } }).all(),
        notes: () => Note.query(),
        confirm: () => $uibModal.open({ template: '?' }),
        subscribe: () => () => {},
        chained() {
          return this;
        },
        isAdmin() {
          $http.get('/ping').then(angular.noop);
          return false;
        },
        start: () => void (running = $http.get('/a').finally(() => (running = null))),
        busy: () => running,
        canEdit: () => Session.user && $http.get('/a'),
        allowed: () => outsideQuestion(),
        yesOrLater: () => (Session.user ? true : $http.get('/a')),
        user: () => ({ name: 'Ada' }),
        handleOrNull: () => (Session.user ? { leave() {} } : null),
        callback: () => [1].map(() => $http.get('/a')).length,
      };
      function load() {
        return $http({ url: '/a' });
      }
      return api;
    })
    .factory('User', (Api, Archive, Minified, $uibModal) => ({
      Api,
      Archive,
      Minified,
      $uibModal,
    }));

  const call = (path, ...args) => {
    const [service, method] = path.split('.');
    const user = mox.module('standing').subject('User');
    return user[service][method](...args);
  };
  const expectPending = (promise) => {
    const settled = jasmine.createSpy();
    promise.then(settled, settled).finally(settled);
    mox.flush(10_000);
    expect(settled).not.toHaveBeenCalled();
  };

  const PROMISING = `Api.direct Api.variable Api.helper Api.helperOutside Api.helperOutsideThatThrows Api.sibling
    Api.fetched Api.remembered Api.orNothing Api.resource Archive.viaMethod Archive.native
    Archive.compiled Minified.e Minified.f`;
  for (const path of PROMISING.split(/\s+/))
    it(`${path} gives a pending promise`, () => expectPending(call(path)));

  const UNDECIDED = 'isAdmin busy canEdit allowed yesOrLater user handleOrNull callback start';
  for (const path of [...UNDECIDED.split(' ').map((name) => `Api.${name}`), 'Minified.h'])
    it(`${path} gives undefined`, () => expect(call(path)).toBeUndefined());

  for (const path of ['Api.notes', 'Api.ownResource']) {
    it(`${path} gives an empty list that stays pending`, () => {
      const list = call(path);
      expect(list).toEqual([]);
      expectPending(list.$promise);
    });
  }

  for (const path of ['$uibModal.open', 'Api.confirm']) {
    it(`${path} gives a handle`, () => {
      const dialog = call(path, {});
      dialog.close(1);
      expect(dialog.close).toHaveBeenCalledOnceWith(1);
      expectPending(dialog.result);
    });
  }

  it('gives a spy for a function, and the mock itself for `this`', () => {
    expect(jasmine.isSpy(call('Api.subscribe'))).toBe(true);
    expect(mox.get.Api.chained()).toBe(mox.get.Api);
  });

  it('gives way to setupResults', () => {
    mox.setupResults(() => ({
      Api: { direct: 3 },
      $uibModal: { open: { result: mox.resolves(4) } },
    }));
    expect(call('Api.direct')).toBe(3);
    const dialog = mox.get.$uibModal.open({});
    expect(dialog.result).toResolveWith(4);
    expect(jasmine.isSpy(dialog.close)).toBe(true);
  });

  it('is unlike one under isolate, which gives undefined', () => {
    mox.module('standing').isolate('User').run();
    expect(mox.get.Api.direct()).toBeUndefined();
  });

  it("lets Restangular's builders go on", () => {
    angular.module('rested', ['restangular']).factory('User', (Restangular) => ({ Restangular }));
    const { Restangular } = mox.module('rested').subject('User');
    expectPending(Restangular.all('x').getList());
    expectPending(Restangular.one('x', 1).all('y').post({}));
  });

  if (angular.version.minor >= 8) {
    it("lets Angular Material's builders go on", () => {
      angular
        .module('materially', ['ngMaterial'])
        .factory('User', ($mdDialog, $mdToast) => ({ $mdDialog, $mdToast }));
      const { $mdDialog, $mdToast } = mox.module('materially').subject('User');
      expectPending($mdDialog.show($mdDialog.confirm().title('Sure?').ok('Yes')));
      expectPending($mdToast.show($mdToast.simple().textContent('Done').position('top')));
      expect($mdDialog.confirm().title).toHaveBeenCalledWith('Sure?');
    });
  }
});
