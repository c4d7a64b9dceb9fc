const IS_ROUTER_1 = !!window['@uirouter/angularjs'];

describe('a page in ngRoute', () => {
  const heard = [];
  angular
    .module('routed', ['ngRoute'])
    .factory('Orders', ($http) => ({ list: () => $http.get('/orders').then(({ data }) => data) }))
    .controller('Order', function ($scope, $routeParams, $location) {
      this.params = { ...$routeParams };
      this.$onInit = () => (this.title = 'Set');
      this.leave = () => $location.path('/list');
      for (const event of ['$viewContentLoaded', '$routeChangeSuccess'])
        $scope.$on(event, () => heard.push(event));
    })
    .decorator('$route', ($delegate, $rootScope) => {
      $rootScope.$on('$routeChangeStart', () => fail('a guard ran'));
      return $delegate;
    })
    .config(($routeProvider) => {
      $routeProvider
        .when('/orders/:id', { controller: 'Order as vm', template: '<h1>{{ vm.title }}</h1>' })
        .when('/list', {
          template: '<p ng-repeat="one in $resolve.orders | orderBy">{{ one }}</p>',
          resolve: { account: () => fail('it ran'), orders: (Orders) => Orders.list() },
        })
        .when('/with-element', { template: '', controller: ['$element', function () {}] })
        .when('/by-function/:id', { redirectTo: ({ id }) => `/orders/${id}` })
        .when('/broken', { redirectTo: '/gone' })
        .when('/linked', {
          template: '<i  ng-init="vm.check()"></i>',
          controllerAs: 'vm',
          resolve: { back: () => fail('it ran') },
          controller: function (back) {
            this.check = () => JSON.parse(back.json);
          },
        })
        .when('/uncached', { templateUrl: 'nowhere.html' });
    });
  const show = (name, options?) => mox.module('routed').subject(name, options);
  beforeEach(() => void heard.splice(0));

  it('gets no $onInit, but the events', () => {
    expect(show('/orders/7')).toHaveText('');
    expect(heard.sort()).toEqual(['$routeChangeSuccess', '$viewContentLoaded']);
  });

  it('has its parameters as text', () => {
    expect(show('/orders/:id', { params: { id: 7, tab: 2 } }).ctrl.params).toEqual({
      id: '7',
      tab: '2',
    });
    expect(mox.inject('$location').url()).toBe('/orders/7?tab=2');
  });

  it('lacks one that is not given', () => expect(show('/orders/:id').ctrl.params).toEqual({}));

  it('follows a redirect by a function', () =>
    expect(show('/by-function/7').ctrl.params).toEqual({ id: '7' }));

  it('names one that leads nowhere', () =>
    expect(thrownBy(() => show('/broken'))).toContain('redirects to "/gone"'));

  it('stays when its controller changes the URL', () => {
    const view = show('/orders/7');
    view.ctrl.leave();
    mox.flush();
    expect([mox.inject('$location').path(), view[0].isConnected]).toEqual(['/list', true]);
  });

  it('gives its controller no $element', () =>
    expect(thrownBy(() => show('/with-element'))).toContain('Unknown provider: $elementProvider'));

  it('says that a template is not cached', () =>
    expect(thrownBy(() => show('/uncached'))).toContain('nowhere.html is not in $templateCache'));

  it('names the local that a filter has taken for a list', () =>
    expect(thrownBy(() => show('/list'))).toContain(
      "mox.subject('/list', { locals: { orders: [] } })",
    ));

  it('and renders with that line', () =>
    expect(show('/list', { locals: { orders: [2, 1] } })).toHaveText('12'));

  it("names the data that a local's stand-in lacks", () =>
    expect(thrownBy(() => show('/linked'))).toContain('{ locals: { back: { json: … } } }'));

  it('takes a template and bindings from the spec', () =>
    expect(
      show('/orders/7', { template: '{{ vm.given }}', bindings: { given: 'Yes' } }),
    ).toHaveText('Yes'));
});

describe('a page in ui-router', () => {
  const listParams = { tags: { value: [], array: true }, picked: [] };
  angular
    .module('stately', ['ui.router'])
    .controller('Entity', function (entity) {
      this.entity = entity;
    })
    .controller('Shown', function ($scope, $state, $stateParams) {
      Object.assign(this, { $state, params: $stateParams });
      $scope.$on('$viewContentLoaded', () => (this.isLoaded = true));
    })
    .component('routedCard', {
      bindings: { $transition$: '<', item: '<', label: '@', onPick: '&' },
      template: '{{ $ctrl.$transition$.params().id }} {{ $ctrl.item.name }} {{ $ctrl.label }}',
    })
    .config(($stateProvider, $urlRouterProvider, $injector) => {
      const refuse = () => fail('a guard ran');
      if (IS_ROUTER_1) $injector.get('$transitionsProvider').onBefore({}, refuse);
      $urlRouterProvider.when('/old/:id', '/items/:id').otherwise('/new');
      $stateProvider
        .state('new', {
          url: '/new',
          template: '',
          controller: 'Entity',
          resolve: { entity: refuse },
        })
        .state('edit', { template: '', controller: 'Entity', resolve: { other: refuse } })
        .state('items', {
          url: '/items',
          onEnter: refuse,
          template: 'Frame <ui-view></ui-view>',
          controller: function ($scope) {
            $scope.owner = refuse();
          },
        })
        .state('items.one', {
          url: '/:id?tab',
          params: listParams,
          controller: 'Shown as vm',
          template:
            '<a ui-sref=".edit">Edit</a><b ui-sref="items" ui-sref-active="on"></b><p ui-view></p>',
        })
        .state('items.one.edit', { url: '/edit', template: 'Editing' })
        .state('items.owned', {
          template: '',
          controller: function ($scope) {
            this.name = $scope.owner.name;
          },
        })
        .state('items.ranged', {
          template: '',
          controller: function ($stateParams) {
            this.ends = $stateParams.range.split('-');
          },
        })
        .state('numbered', { url: '/n/{n:int}', template: '' })
        .state('framed', {
          views: {
            '': { template: '<i ui-view="side"></i>' },
            'side@framed': { template: 'Side' },
          },
        })
        .state('provided', { templateProvider: ($q) => $q.defer().promise });
      if (!IS_ROUTER_1) return;
      $stateProvider
        .state('card', { url: '/card/:id', component: 'routedCard', resolve: { item: refuse } })
        .state('moved', { redirectTo: { state: 'items.one', params: { id: '3' } } })
        .state('chosen', { redirectTo: refuse });
    });
  const show = (name, options?) => mox.module('stately').subject(name, options);

  it("doesn't get another state's resolve, and the error lists its own", () => {
    spyOn(console, 'warn');
    const message = thrownBy(() => show('edit', { locals: { entity: {} } }));
    expect(message).toMatch(/Unknown provider: entityProvider[^]*Its resolves: other/);
    expect(message).not.toContain('locals:');
    expect(console.warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/no resolve "entity"[^]*other/),
    );
  });

  it('has a parameter as text, and drops one that it does not declare', () => {
    spyOn(console, 'warn');
    const { params, $state, isLoaded } = show('items.one', { params: { id: 7, extra: 1 } }).ctrl;
    expect([params.id, $state.params.id, 'extra' in params, isLoaded]).toEqual([
      '7',
      '7',
      false,
      true,
    ]);
    expect([$state.current.name, jasmine.isSpy($state.go)]).toEqual(['items.one', true]);
    expect(console.warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/no parameter "extra"[^]*id, picked/),
    );
  });

  it('advises no parameter that it does not declare', () =>
    expect(thrownBy(() => show('items.ranged'))).toContain('declares no parameter "range"'));

  it('refuses a value that the type of a parameter refuses', () =>
    expect(thrownBy(() => show('numbered', { params: { n: 'many' } }))).toContain(
      'parameters: {"n":"many"}',
    ));

  it('shows without a parameter that is not given', () =>
    expect(show('items.one').query('a')).toExist());

  const WAYS = {
    'a mock of $state': () => {},
    'a kept $state': () => mox.keep('$state'),

    "the spec's own $state": () => mox.module('stately', { $state: {} }),
  };
  for (const [way, arrange] of Object.entries(WAYS)) {
    it(`has working links, with ${way}`, () => {
      arrange();
      const view = show('items.one', { params: { id: '7' } });
      mox.flush();
      expect(view.query('a').attr('href')).toMatch(/\/items\/7\/edit/);
      expect(view.query('b')).toHaveClass('on');
      expect(view.text()).not.toContain('Frame');
    });
  }

  it('shows under mockServices of $state', () => {
    mox.mockServices('$state');
    expect(show('items.one', { params: { id: '7' } }).ctrl.params.id).toBe('7');
  });

  it('is current for a kept $state, and shows a child state', async () => {
    const view = mox
      .module('stately')
      .keep('$state')
      .subject('items.one', { params: { id: '7' } });
    expect(view.ctrl.$state.is('items.one')).toBe(true);
    if (IS_ROUTER_1) mox.inject('$transitions').getHooks('onBefore').pop();
    await view.user.click('a');
    expect(await view.findByText('Editing')).toBeVisible();
  });

  itRepeatedly("starts afresh with a parameter's default", () => {
    const { picked } = show('items.one', { params: { id: '7' } }).ctrl.params;
    expect(picked).toEqual([]);
    picked.push('a');
  });

  for (const url of ['/items/7?tab=2', '/old/7'])
    it(`is found by the URL ${url}`, () => expect(show(url).ctrl.params.id).toBe('7'));

  it('is not found by a URL that matches nothing', () =>
    expect(thrownBy(() => show('/itmes/7'))).toContain(
      'redirects a URL that matches nothing to the state "new"',
    ));

  it("says which parent's controller sets a value", () =>
    expect(thrownBy(() => show('items.owned'))).toMatch(
      /parent state "items"[^]*\{ scope: \{ owner: \{ name: … \} \} \}/,
    ));

  it('fills a view inside its own template', () =>
    expect(show('framed').query('i')).toHaveText('Side'));

  it('says when its template never comes', () =>
    expect(thrownBy(() => show('provided'))).toContain('has given no HTML'));

  if (IS_ROUTER_1) {
    it("gives its component the transition, the resolves and the spec's bindings", () => {
      const view = show('card', {
        params: { id: 7 },
        locals: { item: { name: 'Pen' } },
        bindings: { label: 'New' },
      });
      expect(view).toHaveText('7 Pen New');
      view.setBindings({ item: { name: 'Ink' }, label: 'Old' });
      view.ctrl.onPick({ id: 1 });
      expect(view).toHaveText('7 Ink Old');
      expect(view.ctrl.onPick).toHaveBeenCalledWith({ id: 1 });
    });

    it('follows a redirect that is written out', () =>
      expect(show('moved').ctrl.params.id).toBe('3'));

    it('names one that a function chooses', () =>
      expect(thrownBy(() => show('chosen'))).toContain('what a function chooses'));
  }
});

describe('describeApp with pages', () => {
  angular
    .module('paged', ['ui.router', 'ngRoute'])
    .factory('Hen', (Egg) => ({ Egg }))
    .factory('Egg', (Hen) => ({ Hen }))
    .component('hasty', {
      controller: class {
        async $onInit() {
          await null;
          throw new Error('Too soon');
        }
      },
    })
    .config(($stateProvider, $routeProvider) => {
      function controller($stateParams) {
        this.used = [$stateParams.n.toFixed(), $stateParams.key.trim()];
      }
      $stateProvider
        .state('shell', { abstract: true })
        .state('shell.typed', { url: '/{n:int}/{key:[a-z]+}', template: '', controller })
        .state('dialog', { onEnter: () => fail('it ran') })
        .state('lacking', { template: '', controller: ['entity', function () {}] });
      $routeProvider.when('/a/:id', {
        template: '',
        controller: function ($routeParams) {
          this.id = $routeParams.id.trim();
        },
      });
    });
  const bodies = {};
  const titles = declaredBy(() => mox.describeApp('paged', { pages: true }), bodies);
  const failureOfSpec = async (title) => {
    try {
      await bodies[`builds the ${title}`]();
    } catch (error) {
      return error.message;
    }
    return 'It has passed.';
  };

  it('declares a spec for each page that is not abstract', () =>
    expect(
      titles.filter((title) => title.includes('page ')).map((title) => title.split(' ').pop()),
    ).toEqual(['/a/:id', 'shell.typed', 'dialog', 'lacking']));

  for (const [title, outcome] of Object.entries({
    'page /a/:id': 'It has passed.',
    'page shell.typed': 'It has passed.',
    'page dialog': 'It has passed.',
    'page lacking': 'Unknown provider: entityProvider',
    'service Hen': 'Circular dependency found',
    'service Egg': 'Circular dependency found',
    'component hasty': 'Too soon',
  }))
    // Chromium tells Jasmine of a rejection too.
    it(`on the ${title}: ${outcome}`, () =>
      jasmine.spyOnGlobalErrorsAsync(async () =>
        expect(await failureOfSpec(title)).toContain(outcome),
      ));
});
