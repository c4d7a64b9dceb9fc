for (const router of ['ngRoute', 'ui.router']) {
  describe(`visit, with ${router},`, () => {
    const heard = [];
    const PAGES = {
      '/orders': {
        template:
          '<a ng-repeat="one in $resolve.orders" ng-href="{{ prefix }}/orders/{{ one.id }}">Order {{ one.id }}</a><a href="{{ prefix }}/buggy">Bug</a>',
        resolve: { orders: ($http) => $http.get('/api/orders').then(({ data }) => data) },
      },
      '/orders/:id': {
        template: '<h1>Order {{ vm.id }}</h1>',
        controllerAs: 'vm',
        controller: [
          router === 'ngRoute' ? '$routeParams' : '$stateParams',
          function ({ id }) {
            this.id = id;
          },
        ],
      },
      '/login': { template: 'Log in' },
      '/admin': { template: 'Secret' },
      '/closed': { template: 'Secret' },
      '/slow': { template: 'Late', resolve: { wait: ($timeout) => $timeout(angular.noop, 3000) } },
      '/stuck': { template: '', resolve: { never: ($q) => $q.defer().promise } },
      '/missing': {
        template: '',
        resolve: { fine: () => 1, order: ($http) => $http.get('/api/orders/99') },
      },
      '/unknown': { template: '', resolve: { news: ($http) => $http.get('/api/news') } },
      '/buggy': {
        template: '',
        controller: function () {
          JSON.parse('{');
        },
      },
    };
    const name = `visited ${router}`;
    const app = angular.module(name, [router]).run(($rootScope, $location, $window) => {
      $rootScope.prefix = $location.$$html5 ? '' : angular.version.minor < 6 ? '#' : '#!';
      $window.addEventListener('poke', () => heard.push('poke'));
      localStorage.visited = 'yes';
      $rootScope.$on('$locationChangeStart', (event) => {
        if ($location.path() === '/admin') $location.path('/login');
        if ($location.path() === '/closed') event.preventDefault();
      });
    });
    if (router === 'ngRoute') {
      app.config(($routeProvider) => {
        for (const [url, page] of Object.entries(PAGES)) $routeProvider.when(url, page);
        $routeProvider.when('/', { redirectTo: '/orders' });
      });
    } else {
      app.config(($stateProvider, $urlRouterProvider) => {
        for (const [url, page] of Object.entries(PAGES))
          $stateProvider.state(url, { url, ...page });
        $urlRouterProvider.when('/', '/orders');
      });
    }

    const start = () =>
      mox
        .module(name)
        .backend(() => Facade.resource({ name: 'order', url: '/api/orders' }).addItem({ id: 7 }));
    const failureOfVisit = (url, options?) =>
      start()
        .visit(url, options)
        .then(
          () => 'It has arrived.',
          ({ message }) => message,
        );
    beforeEach(() => {
      heard.splice(0);
      // ui-router logs each failed transition.
      spyOn(console, 'error');
    });

    for (const isHtml5 of [false, true]) {
      it(`follows a link in ${isHtml5 ? 'html5Mode' : 'hash mode'}`, async () => {
        const { href } = location;
        mox.module(($locationProvider) => void $locationProvider.html5Mode(isHtml5));
        const page = await start().visit('/orders');
        await page.user.click(page.getByRole('link', { name: 'Order 7' }));
        expect(await page.findByRole('heading')).toHaveText('Order 7');
        expect([mox.inject('$location').path(), location.href, page.ctrl.id]).toEqual([
          '/orders/7',
          href,
          '7',
        ]);
      });
    }

    it("follows a route's redirect and a guard's, and goes on to other pages", async () => {
      const page = await start().visit('/');
      expect(page.text()).toContain('Order 7');
      expect(await page.visit('/admin')).toHaveText('Log in');
      expect(await page.visit('/login')).toHaveText('Log in');
      expect(await page.visit('/slow')).toHaveText('Late');
      await expectAsync(page.visit('/nowhere')).toBeRejectedWithError(/no route matches \/nowhere/);
    });

    it('shows the page in a shell', async () => {
      const template = `<html><body ng-init="title = 'Shop'">{{ title }} <p ng-view ui-view></p><script>fail()</script></body></html>`;
      expect(await start().visit('/login', { template })).toHaveText('Shop Log in');
    });

    for (const [url, message] of Object.entries({
      '/missing': /in the resolve "order"\.\nGET \/api\/orders\/99 was answered with 404/,
      '/unknown': /in the resolve "news"[^]*Unexpected request: GET \/api\/news/,
      '/stuck': /never ends: it waits for the resolve "never"/,
      '/closed': /a guard of the app has cancelled/,
      '/ordres': /no route matches \/ordres\. Did you mean "\/orders"\?/,
      '/buggy': /JSON/,
      '#!/orders': /Did you mean "\/orders"\?/,
    }))
      it(`rejects ${url} with its cause`, async () =>
        expect(await failureOfVisit(url)).toMatch(message));

    it('refuses an unknown option', async () =>
      expect(await failureOfVisit('/login', { templte: '' })).toContain(
        'Did you mean "template"?',
      ));

    for (const handler of ["ngMock's", "the app's own"]) {
      it(`fails on a link to a page whose controller throws, with ${handler} $exceptionHandler`, async () => {
        if (handler !== "ngMock's") mox.module(name, { $exceptionHandler: () => {} });
        const page = await start().visit('/orders');
        await expectAsync(
          page.user.click(page.getByText('Bug')).then(() => mox.settle()),
        ).toBeRejectedWithError(/JSON/);
      });
    }

    itRepeatedly('leaves nothing for the next spec', async () => {
      expect(localStorage.visited).toBeUndefined();
      await start().visit('/login');
      window.dispatchEvent(new Event('poke'));
      expect(heard).toEqual(['poke']);
    });
  });
}

it('visit says that it needs a router or a shell', () =>
  expectAsync(mox.visit('/')).toBeRejectedWithError(/neither ngRoute nor ui-router/));

it("visit's own shell has the named outlets that the app's states fill", async () => {
  angular.module('named outlets', ['ui.router']).config(($stateProvider) => {
    $stateProvider
      .state('app', { abstract: true, views: { bar: { template: 'Bar ' } } })
      .state('app.home', { url: '/', views: { 'content@': { template: 'Home' } } });
  });
  expect(await mox.module('named outlets').visit('/')).toHaveText('Bar Home');
});
