describe('an error under isolation names its cause', () => {
  const track = (promise) => promise.then(angular.noop);
  angular
    .module('faulty', ['ngRoute'])
    .factory('Log', () => ({ info() {} }))
    .factory('Auth', () => ({ token() {} }))
    .factory('Prices', () => ({ table: () => ({ vat: 21 }) }))
    .factory('Remote', ($http, Log) => ({ load: () => $http.get('/a'), last: () => Log.info() }))
    .factory('account', () => ({ logIn: () => {} }))
    .factory('signer', (Auth) => ({ request: (config) => (Auth.token(), config) }))
    .config(($httpProvider) => $httpProvider.interceptors.push('signer'))
    .controller('Visit', function ($scope, Log) {
      Log.info();
      const { patient } = $scope;
      this.id = patient.id;
      this.ward = $scope.patient.ward.name;
    })
    .controller('Announcing', function ($rootScope) {
      $rootScope.announce('Hi');
    })
    .controller('Paged', function ($routeParams) {
      this.parts = $routeParams.range.split('-');
    })
    .controller('Taxed', function (Prices) {
      this.vat = Prices.table().vat;
    })
    .controller('Relayed', function (Remote) {
      this.at = Remote.last().at;
    })
    .controller('Loading', function (Remote) {
      Remote.load().then(angular.noop);
    })
    .controller('Handing', function (Remote, Log) {
      Log.info();
      track(Remote.load());
    })
    .controller('Greeting', function (account) {
      this.name = account.user.name;
    })
    .controller('Lacking', function (first, second) {
      this.both = [first, second];
    })
    .controller('Buggy', function (Log) {
      Log.info();
      this.size = JSON.parse('null').size;
    })
    .component('productPage', {
      bindings: { product: '<' },
      templateUrl: 'product.html',
      controller: class {
        $onInit() {
          this.title = this.product.title;
        }
      },
    })
    .directive('watching', () => ({
      scope: { order: '=' },
      link: (scope) => scope.$watch('order', (order) => order.lines.forEach(angular.noop)),
    }))
    .directive('evaluating', () => (scope, _element, attrs) => scope.$eval(attrs.evaluating).left)
    .run(($rootScope) => ($rootScope.announce = angular.noop))
    .run(($templateCache) => $templateCache.put('product.html', '<p></p>'));

  const WAYS = {
    subject: (name) => mox.module('faulty').subject(name),
    isolate(name) {
      mox.module('faulty').isolate(name).run();
      return /^[A-Z]/.test(name) ? createController(name) : mox.mount(name);
    },
  };
  const LINES = {
    Visit: "mox.subject('Visit', { scope: { patient: { id: …, ward: { name: … } } } })",
    Announcing:
      "run blocks are skipped. Give it:\n  mox.subject('Announcing', { rootScope: { announce: () => … } })",
    Paged: "{ params: { range: '…' } }",
    Greeting: '.setupResults(() => ({ account: { user: { name: … } } }))',
    Lacking: '{ locals: { first: …, second: … } }',
    productPage: `"product" was not given. Give it:\n  mox.subject('productPage', { bindings: { product: { title: … } } })`,
    watching: '{ bindings: { order: { lines: […] } } }',
    evaluating: "{ attrs: { evaluating: 'value' }, scope: { value: { left: … } } }",
    Buggy: 'The cause is not known',
  };

  for (const [way, build] of Object.entries(WAYS)) {
    for (const [name, line] of Object.entries(LINES)) {
      it(`for ${name} under ${way}, and blames no other mock`, () => {
        const message = thrownBy(() => build(name));
        expect(message).toContain(line);
        expect(message).not.toMatch(/Log|Auth|keep/);
      });
    }

    it(`and advises keep under ${way} where the real service has the value`, () => {
      expect(thrownBy(() => build('Taxed'))).toContain(
        "{ Prices: { table: { vat: … } } })), or use the real thing with keep('Prices')",
      );
    });
  }

  it('and advises no keep where the real service would ask another mock', () => {
    expect(thrownBy(() => WAYS.subject('Relayed'))).not.toContain('keep');
  });

  it('and advises no keep where the real service would ask a server', () => {
    const message = thrownBy(() => WAYS.isolate('Loading'));
    expect(message).toContain('{ Remote: { load: mox.resolves(…) } }');
    expect(message).not.toContain('keep');
  });

  it('for a promise that is handed to code out of sight', () => {
    expect(thrownBy(() => WAYS.isolate('Handing'))).toContain('returned undefined: Remote.load()');
  });

  it('with a line that cures it', () => {
    mox.setupResults(() => ({ account: { user: { name: 'Ada' } } }));
    expect(WAYS.subject('Greeting').name).toBe('Ada');
  });
});
