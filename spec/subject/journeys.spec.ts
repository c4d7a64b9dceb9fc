for (const router of ['ngRoute', 'ui.router']) {
  describe(`a journey, with ${router},`, () => {
    const PAGES = {
      '/a': {
        template:
          "A<a ng-repeat=\"one in ['b', 'typo', 'denied']\" href=\"#!/{{ one }}\">{{ one }}</a>",
      },
      '/b': {
        template: 'B<button ng-click="cancel()">Cancel</button>',
        controller: [
          '$scope',
          '$window',
          function ($scope, $window) {
            $scope.cancel = () => $window.history.back();
          },
        ],
      },
      '/typo': { template: '', resolve: { order: () => undefined.id } },
      '/denied': {
        template: '',
        resolve: { user: ['$q', ($q) => $q.reject(new Error('Denied'))] },
      },
      '/words': {
        template: '{{ $resolve.words.data | json }}',
        resolve: { words: ['$http', ($http) => $http.get('clean.json')] },
      },
      '/bare': {
        template: '',
        controller: function ($scope) {
          $scope.is = true;
        },
      },
    };
    const shop = (more = angular.noop, requires = []) =>
      mox.module(
        defineApp(
          (app) => {
            app.config([
              '$locationProvider',
              '$injector',
              (locations, providers) => {
                locations.hashPrefix('!');
                for (const [url, page] of Object.entries(PAGES))
                  if (router === 'ngRoute') providers.get('$routeProvider').when(url, { ...page });
                  else providers.get('$stateProvider').state(url, { url, ...page });
              },
            ]);
            more(app);
          },
          [router, ...requires],
        ),
      );
    const click = (page, text) => page.user.click(page.getByText(text)).then(() => mox.settle());
    const OUTLET = `<p ${router === 'ngRoute' ? 'ng-view' : 'ui-view'}></p>`;
    beforeEach(() => spyOn(console, 'error'));

    it("fails on a resolve's TypeError after a click", async () =>
      expectAsync(click(await shop().visit('/a'), 'typo')).toBeRejectedWithError(/undefined/));

    it("leaves a resolve's own rejection to the app", async () => {
      const page = await shop().visit('/a');
      await click(page, 'denied');
      expect(page.text()).toMatch(/^A/);
    });

    it('fails on a hook that throws after a transition', async () => {
      const page = await shop().visit('/a');
      const fail = () => {
        throw new Error('In the hook');
      };
      if (mox.inject('$injector').has('$transitions'))
        mox.inject('$transitions').onSuccess({}, fail);
      else
        for (const name of ['route', 'state'])
          mox.inject('$rootScope').$on(`$${name}ChangeSuccess`, fail);
      await expectAsync(click(page, 'b')).toBeRejectedWithError(/In the hook/);
    });

    itRepeatedly("has a history of its own, and leaves the runner's alone", async () => {
      expect(Object.keys(history)).toEqual([]);
      const { href } = location;
      const page = await shop().visit('/a');
      await expectAsync(page.back()).toBeRejectedWithError(/page.back: .*no earlier entry/);
      await click(page, 'b');
      await click(page, 'Cancel');
      expect(page.text()).toMatch(/^A/);
      expect((await page.forward()).text()).toMatch(/^B/);
      await expectAsync(page.forward()).toBeRejectedWithError(/no later entry/);
      expect([(await page.back()).text()[0], location.href]).toEqual(['A', href]);
    });

    itRepeatedly("lends the real page the app's injector and title", async () => {
      expect(document.title).not.toBe('Shop');
      expect(angular.element(document.body).injector()).toBeUndefined();
      await shop().visit('/a', { template: `<html><title>{{ 'Sh' + 'op' }}</title>${OUTLET}` });
      expect([
        angular.element(document.body).injector() === mox.inject('$injector'),
        document.title,
      ]).toEqual([true, 'Shop']);
    });

    it('refuses a controller without an annotation under ng-strict-di', () =>
      expectAsync(
        shop().visit('/bare', { template: `<html ng-app ng-strict-di>${OUTLET}` }),
      ).toBeRejectedWithError(/strictdi/));

    it('keeps to its base, and lists a link that leaves it', async () => {
      const html5 = (app) =>
        app.config(($locationProvider) => void $locationProvider.html5Mode(true));
      const page = await shop(html5).visit('/shop/a', {
        template: `<base href="/shop/"><a href="/b">Out</a><a href="b">In</a>${OUTLET}`,
      });
      await click(page, 'Out');
      expect(mox.inject('$location').path()).toBe('/a');
      if ('navigation' in window) expect(mox.navigations()).toEqual(['/b']);
      await click(page, 'In');
      expect(mox.inject('$location').absUrl()).toMatch(/\/shop\/b$/);
    });

    it('shows its page beside the other router', async () =>
      expect((await shop(angular.noop, ['ngRoute', 'ui.router']).visit('/b')).text()).toMatch(
        /^B/,
      ));

    it("gets a file under the app's root, and no other", async () => {
      mox.configure({ templateRoot: 'spec/fixtures' });
      const page = await shop().visit('/words');
      const request = new XMLHttpRequest();
      request.open('GET', '/base/spec/fixtures/clean.json', false);
      request.send();
      expect(JSON.parse(page.text())).toEqual(JSON.parse(request.responseText));
      await expectAsync(mox.settle(mox.inject('$http').get('orders'))).toBeRejectedWithError(
        /Unexpected request/,
      );
    });

    it("takes the app's page as its shell", async () => {
      mox.configure({ page: true });
      const key = Symbol.for('moxkit.app');
      window[key] = {
        page: { path: 'index.html', html: `@import a\n<html><body>Shell ${OUTLET}` },
      };
      try {
        expect((await shop().visit('/b')).text()).toBe('Shell BCancel');
      } finally {
        delete window[key];
      }
    });
  });
}

it('visit says that "page" needs the page', () =>
  expectAsync(mox.visit('/', { page: true })).toBeRejectedWithError(/not loaded from its page/));
