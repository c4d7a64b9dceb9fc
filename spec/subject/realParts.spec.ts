describe('describeApp: real parts before placeholders', () => {
  const failureOf = async (spec) => {
    try {
      await spec();
    } catch (error) {
      return error.message;
    }
    return 'It passed.';
  };
  /** Returns what finds the body of a unit's spec. */
  const specsOf = (module, options) => {
    const bodies = {};
    const outcome = declaredBy(() => mox.describeApp(module, options), bodies);
    if (typeof outcome === 'string') throw new Error(outcome);
    return (unit) => Object.entries(bodies).find(([title]) => title.endsWith(` ${unit}`))[1];
  };

  describe("gives a directive the attributes of the app's own template", () => {
    const pager = (use) => () => ({
      compile: (element, attrs) => void use(/^(\w+) in (\w+)$/.exec(attrs.rows)[2]),
    });
    angular
      .module('realParts.attributes', [])
      .directive('soundPager', pager(angular.noop))
      .directive('unusedPager', pager(angular.noop))
      .directive(
        'brokenPager',
        pager((list) => list.trimm()),
      )
      .component('book', {
        template: '<p sound-pager rows="row in rows"></p><p broken-pager rows="row in rows"></p>',
      });
    const specOf = specsOf('realParts.attributes', { placeholders: true });
    const outcomeOf = (name) => failureOf(specOf(name));

    it('so one that parses an attribute builds', async () => {
      expect(await outcomeOf('soundPager')).toBe('It passed.');
    });

    it('so a bug behind that attribute shows', async () => {
      expect(await outcomeOf('brokenPager')).toContain('trimm');
    });

    it('and makes none up for one that no template uses', async () => {
      expect(await outcomeOf('unusedPager')).toContain(
        'unusedPager threw while it was being built',
      );
    });
  });

  angular
    .module('realParts.vendor', [])
    .factory('$fieldKit', () => ({}))
    .directive('kitField', () => ({
      restrict: 'E',
      controller: function ($element) {
        this.element = $element;
      },
    }))
    .directive('kitLimit', () => ({
      restrict: 'A',
      require: '^kitField',
      link: (scope, element, attrs, field) => field.element[0].append('0 / 9'),
    }))
    .factory('$mdDialog', () => ({ show() {} }));
  angular
    .module('realParts.sound', ['ngRoute', 'realParts.vendor'])
    .factory('Paths', () => ({ root: () => 'parts' }))
    .factory('Session', () => {
      let user;
      return { logIn: (one) => (user = one), user: () => user };
    })
    .run(($rootScope, $templateCache, Paths) => {
      $templateCache.put(`${Paths.root()}/bar.html`, '<b>bar</b>');
      $rootScope.format = (text) => text.split(',');
      window.soundSettings = { limit: 3 };
    })
    .run(($templateCache) => $templateCache.put('chart.html', '<canvas></canvas>'))
    .config(($routeProvider) => {
      $routeProvider.when('/chart', { controller: 'Chart', templateUrl: 'chart.html' });
    })
    .directive('bar', (Paths) => ({ templateUrl: `${Paths.root()}/bar.html` }))
    .controller('FromRunBlock', function ($scope) {
      if ($scope.format('a,b').length + window.soundSettings.limit !== 5) throw new Error('Wrong');
    })
    .controller('Mixed', function ($scope, Paths, Session) {
      if (Paths.root().length !== 5) throw new Error('Not the real one');
      this.name = Session.user().name.trim() + $scope.order.id;
    })
    .controller('Asks', function ($http) {
      $http.get('/api/orders').then(fail, fail);
    })
    .controller('Fetches', function ($scope) {
      $scope.format('');
      fetch('/api/orders').then(fail, fail);
    })
    .controller('Chart', function () {
      document.querySelector('canvas').width = 10;
    })
    .directive('slider', () => ({ controller: 'Slider', template: '<input>' }))
    .controller('Slider', function ($element) {
      $element.find('input')[0].value = '1';
    })
    .directive('columns', () => ({ compile: (element, attrs) => void attrs.columns.split(',') }))
    .directive('sortBy', () => ({
      restrict: 'A',
      compile: (element, attrs) => void attrs.sortBy.match(/\w+/)[0],
    }))
    .directive('modelTitle', () => ({
      require: '?ngModel',
      scope: { path: '@ngModel' },
      link(scope, element, attrs, ngModel) {
        scope.path.split('.');
        scope.$watch(() => ngModel.$modelValue.toString());
      },
    }))
    .component('note', { template: '<kit-field><input kit-limit></kit-field>' })
    .controller('Opener', function ($mdDialog) {
      this.open = (row) => $mdDialog.show({ controller: 'Dialog', locals: { row } });
    })
    .controller('Dialog', function (locals) {
      this.id = locals.row.id;
    })
    .directive('tabs', () => ({
      controller: class {
        add() {}
      },
    }))
    .component('pager', {
      bindings: { load: '&' },
      controller: function () {
        this.$onInit = () => this.load().then(fail);
      },
    })
    .directive('lazyList', () => ({
      scope: { load: '&' },
      link: (scope) => scope.load().forEach(fail),
    }))
    .component('tab', {
      require: { tabs: '^' },
      bindings: { rows: '<' },
      controller: function () {
        this.$onInit = () => this.tabs.add(this.rows[1].label.trim());
      },
    });
  mox.configure({ libraries: { 'realParts.vendor': true } });
  const sound = specsOf('realParts.sound', { placeholders: true });
  const plain = specsOf('realParts.sound', {});
  mox.configure({ libraries: {} });
  beforeEach(() => mox.configure({ libraries: { 'realParts.vendor': true } }));

  for (const unit of 'bar FromRunBlock Mixed Asks Fetches Chart Slider columns sortBy modelTitle note Dialog tab pager lazyList'.split(
    ' ',
  ))
    it(`builds ${unit}`, async () => expect(await failureOf(sound(unit))).toBe('It passed.'));

  describe('after a run block has set a global', () => {
    afterAll(() => expect('soundSettings' in window).toBe(false));
    it('takes it back', async () => {
      await sound('FromRunBlock')();
      expect(window.soundSettings).toEqual({ limit: 3 });
    });
  });

  describe('prints an entry of given that mends the failure as it is', () => {
    for (const unit of ['tab', 'lazyList', 'Chart', 'Slider', 'columns', 'sortBy', 'modelTitle']) {
      let entry;
      const pasted = specsOf('realParts.sound', { given: { [unit]: () => entry } });
      it(`for ${unit}`, async () => {
        const lastLine = (await failureOf(plain(unit))).split('\n').pop();
        entry = new Function(`return { ${lastLine} }`)().given[unit];
        expect(await failureOf(pasted(unit))).toBe('It passed.');
      });
    }
  });

  describe("a method of a route's parameter", () => {
    angular
      .module('realParts.textParams', ['ngRoute'])
      .controller('Trims', function ($routeParams) {
        $routeParams.id.trim();
      })
      .controller('Joins', function ($routeParams) {
        $routeParams.ids.join();
      })
      .config(($routeProvider) =>
        $routeProvider.when('/:day', {
          template: '',
          resolve: { parse: ($route) => ($route.current.params.day = new Date()) },
        }),
      )
      .controller('Converted', function ($routeParams) {
        $routeParams.day.getFullYear();
      })
      .controller('Slips', function ($routeParams) {
        $routeParams.id.trimm();
      });
    angular
      .module('realParts.objectParams', ['ui.router'])
      .controller('Saves', function ($stateParams) {
        $stateParams.order.save();
      });
    const text = specsOf('realParts.textParams', { placeholders: true });
    const objects = specsOf('realParts.objectParams', { placeholders: true });

    it('fails under ngRoute if no string has it', async () =>
      expect(await failureOf(text('Slips'))).toMatch(
        /"id" is a string, which has no method "trimm"/,
      ));

    for (const unit of ['Trims', 'Joins', 'Converted'])
      it(`passes in ${unit}`, async () => expect(await failureOf(text(unit))).toBe('It passed.'));

    angular
      .module('realParts.noRouter', [])
      .value('$stateParams', {})
      .controller('Times', function ($stateParams) {
        $stateParams.day.getTime();
      });
    const routerless = specsOf('realParts.noRouter', { placeholders: true });

    it('passes if no router is loaded', async () =>
      expect(await failureOf(routerless('Times'))).toBe('It passed.'));

    it('passes under ui-router, whose parameters may be objects', async () =>
      expect(await failureOf(objects('Saves'))).toBe('It passed.'));
  });

  angular
    .module('realParts.faulty', ['ngRoute', 'ui.router'])
    .factory('Orders', ($http, $q) => ({
      load() {
        $http.get('/orders');
      },
      list: () => $q.when([]),
    }))
    .controller('NoReturn', function (Orders) {
      Orders.load().then(angular.noop);
    })
    .controller('NoList', function (Orders) {
      Orders.list().forEach(angular.noop);
    })
    .directive('watcher', () => (scope, element, attrs) => attrs.$obsreve('a'))
    .controller('TooEarly', function ($scope) {
      $scope.load();
      $scope.load = () => 1;
    })
    .controller('Misspelt', function ($scope) {
      $scope.filter = {};
      this.q = $scope.filtr.q;
    })
    .controller('Parent', function ($scope) {
      $scope.shared = {};
    })
    .controller('Child', function ($scope) {
      this.q = $scope.shared.q;
    })
    .controller('NeedsGlobal', function ($window) {
      this.token = $window.FROM_SERVER.trim();
    })
    .factory('NeedsService', ['fromServer', () => ({})])
    .controller('Untidy', function ($scope) {
      $scope.$on('$destroy', () => {
        throw new Error('Untidy');
      });
    })
    .directive('panes', () => ({
      controller: function () {
        this.add = angular.noop;
      },
    }))
    .component('pane', {
      require: { panes: '^' },
      controller: function () {
        this.$onInit = () => this.panes.register();
      },
    })
    .directive('lost', () => ({ require: '^pnaes', link() {} }))
    .component('bare', { templateUrl: 'nowhere.html' })
    .config(($routeProvider, $stateProvider) => {
      $routeProvider
        .when('/a/:id', { template: '' })
        .when('/a/new', { template: '', controller: ['Gone', function () {}] })
        .when('/list', { template: '', controller: 'Misspelt' });
      $stateProvider
        .state('old', { redirectTo: 'parnet' })
        .state('parent', { template: '<ui-view></ui-view>', controller: 'Parent' })
        .state('parent.child', { template: '', controller: 'Child' });
    });
  const faulty = specsOf('realParts.faulty', { placeholders: true, pages: true });

  for (const [unit, cause] of Object.entries({
    NoReturn: /then/,
    NoList: /forEach is not a function/,
    TooEarly: /uses "load" on its scope before it has assigned it/,
    Misspelt: /nothing above that page puts "filtr"/,
    '/list': /nothing above that page puts "filtr"/,
    NeedsGlobal: /global FROM_SERVER[^]*moxkit\.server\.js/,
    NeedsService: /Unknown provider: fromServerProvider[^]*moxkit\.server\.js/,
    Untidy: /Untidy/,
    pane: /controller of panes has no method "register"/,
    lost: /requires "pnaes", but no loaded module has such a directive/,
    bare: /^mox.describeApp: \/?nowhere.html is not in \$templateCache/,
    '/a/new': /Unknown provider: GoneProvider/,
    old: /redirects to "parnet", which is no state. Did you mean "parent"/,
  }))
    it(`fails ${unit}, and ends with its skip`, async () => {
      const message = await failureOf(faulty(unit));
      expect(message).toMatch(cause);
      expect(message.split('\n').pop()).toBe(`  skip: ['${unit}']`);
      expect(message).not.toMatch(/mox\.subject\(|Give it|keep\('\w+'\)\.$|own error/m);
    });

  for (const unit of ['/a/:id', 'Child', 'parent.child'])
    it(`builds ${unit} beside them`, async () =>
      expect(await failureOf(faulty(unit))).toBe('It passed.'));

  it('names the file and the line of a unit', async () =>
    expect(await failureOf(faulty('TooEarly'))).toMatch(
      /^Defined in spec\/subject\/realParts\.spec\.\w+:\d+$/m,
    ));

  for (const unit of ['NoReturn', 'NoList', 'watcher'])
    it(`offers no entry of given for ${unit}, which none would mend`, async () => {
      const failure = await failureOf(faulty(unit));
      expect(failure).toContain('skip:');
      expect(failure).not.toMatch(/given:|placeholders/);
    });

  it('says that a template does not exist', async () => {
    mox.configure({ templateRoot: 'example/app' });
    expect(await failureOf(faulty('bare'))).toMatch(
      /^mox.describeApp: the template nowhere.html does not exist/,
    );
  });

  angular
    .module('realParts.unstartable', [])
    .run(() => window.notThere.start())
    .run(() => window.notThereEither.start())
    .run(($rootScope) => ($rootScope.modes = ['a']))
    .controller('Modes', function ($scope) {
      if ($scope.modes[0] !== 'a') throw new Error('No mode');
    });
  const unstartable = specsOf('realParts.unstartable', { placeholders: true });

  it("says once that a run block can't run, and goes on without it", async () => {
    spyOn(console, 'warn');
    await unstartable('Modes')();
    expect(console.warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/run block of the app can't run here/),
    );
  });

  describe('with a baseline', () => {
    const key = Symbol.for('moxkit.baseline');
    const lend = (units, isAccepting = false) =>
      (window[key] = {
        accepted: { checks: [], errors: [], units },
        isAccepting,
        report: { checks: [], units: [] },
      });
    const entry = { kind: 'controller', name: 'TooEarly', error: "TypeError: can't call load" };
    beforeEach(() => {
      spyOn(window, 'pending');
      spyOn(console, 'warn');
    });
    afterEach(() => delete window[key]);

    it('reports each unit under --accept', async () => {
      const { report } = lend([], true);
      await faulty('TooEarly')();
      await faulty('Parent')();
      expect(report.units).toEqual([
        entry,
        { kind: 'controller', name: 'Parent', error: undefined },
      ]);
    });

    it('has an accepted unit pending', async () => {
      lend([entry]);
      await faulty('TooEarly')();
      expect(window.pending).toHaveBeenCalledTimes(1);
    });

    it('fails it for another error', async () => {
      lend([{ ...entry, error: "TypeError: can't call save" }]);
      expect(await failureOf(faulty('TooEarly'))).toContain('load');
    });

    it('says that an entry is stale', async () => {
      lend([
        { ...entry, name: 'Parent' },
        { ...entry, name: 'Deleted' },
      ]);
      await faulty('Parent')();
      expect(console.warn.calls.allArgs().flat()).toEqual([
        jasmine.stringMatching(/controller Deleted .* stale, since it has no spec/),
        jasmine.stringMatching(/controller Parent .* stale, since it builds now/),
      ]);
    });
  });
});

describe("a promise that can't settle under subject", () => {
  const name = defineApp((app) =>
    app
      .factory('Api', ($http) => ({ list: () => $http.get('/') }))
      .factory('Shop', (Api) => ({ count: () => Api.list().then((all) => all.length) })),
  );

  it('names the mock that it waits for, and how to keep it', () =>
    expectAsync(mox.settle(mox.module(name).subject('Shop').count())).toBeRejectedWithError(
      /waits for a mock whose promise stays pending: Api\.list\(\)\.\n.*keep\('Api'\)/,
    ));
});
