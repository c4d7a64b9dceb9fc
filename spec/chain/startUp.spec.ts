describe("an app's start-up", () => {
  describe('skipRunBlocks', () => {
    let ran;
    angular.module('blocks.lib', []).run(() => ran.push('lib'));
    angular
      .module('blocks', ['blocks.lib'])
      .constant('ROOT', 'views')
      .run(() => ran.push('app'))
      .run(($templateCache, ROOT) => $templateCache.put(`${ROOT}/a.html`, 'A'))
      .run(($http, $templateCache) => {
        $http.get('/start');
        $templateCache.put('b.html', 'B');
      });
    beforeEach(() => void (ran = []));

    it('skips all, and keeps their templates', () => {
      mox.module('blocks').skipRunBlocks().mockConstants('ROOT', 'mock').run();
      mox.flush();
      expect([
        ran,
        compileTemplate('mock/a.html').text(),
        compileTemplate('b.html').text(),
      ]).toEqual([[], 'A', 'B']);
    });

    it('skips those of the modules named', () => {
      mox.module('blocks').skipRunBlocks('blocks').run();
      expect(ran).toEqual(['lib']);
    });

    itRepeatedly('leaves them all for the next spec, even after it threw', () => {
      expect(thrownBy(() => mox.module('blocks').skipRunBlocks('blokcs').run())).toContain(
        '"blocks"?',
      );
      expect(() => mox.module('blocks', 'missing').isolate('ROOT').run()).toThrowError(/nomod/);
      mox.module('blocks').mockServices('$http').run();
      expect(ran).toEqual(['lib', 'app']);
    });

    it('keeps the blocks that define fixtures, when one is asked for', () => {
      angular
        .module('blocks.fixtures', [])
        .value('api', {})
        .run(($zelda) => {
          $zelda.mock('api', (fixture) => fixture('a', (whenGet) => whenGet('it').respond(1)));
        });
      mox.module('blocks.fixtures').skipRunBlocks().fixture('a').run();
      expect(mox.inject('api').getIt()).toResolveWith(1);
    });
  });

  describe('mockRouting', () => {
    angular.module('routed.ng', ['ngRoute']).config(($routeProvider) => {
      $routeProvider.when('/home', { templateUrl: 'home.html' }).otherwise('/home');
    });
    angular
      .module('routed.ui', ['ui.router'])
      .config(($stateProvider, $urlRouterProvider) => {
        $stateProvider.state('home', { url: '/home', templateUrl: 'home.html' });
        $urlRouterProvider.otherwise('/home');
      })
      .factory('Navigator', ($state, $stateParams) => ({
        home: () => $state.go('home'),
        $stateParams,
      }))
      .component('menuBar', {
        template: '<a ui-sref="home" ui-sref-active="on">Home</a><div ui-view></div>',
      });

    for (const [app, view] of [
      ['routed.ng', 'ng-view'],
      ['routed.ui', 'ui-view'],
    ]) {
      const show = () => {
        compileHtml(`<div><div ${view}></div></div>`);
        mox.flush();
      };

      it(`is needed for ${view}`, () => {
        mox.module(app, { $exceptionHandler() {} }).run();
        mox.inject('$httpBackend').whenGET('home.html').respond('');
        show();
        expect(mox.inject('$location').path()).toBe('/home');
      });

      it(`starts no navigation for ${view}`, () => {
        mox.module(app).mockRouting().run();
        show();
        mox.inject('$location').path('/elsewhere');
        mox.flush();
        expect(mox.inject('$location').path()).toBe('/elsewhere');
      });
    }

    it('is harmless with no router', () => {
      mox.mockRouting().run();
      expect(mox.inject('$injector').has('$route')).toBe(false);
    });

    itRepeatedly('lets isolate mock $state, with its shape', () => {
      mox.module('routed.ui').isolate('Navigator').run();
      mox.inject('Navigator').home();
      expect(mox.get.$state.go).toHaveBeenCalledOnceWith('home');
      expect(mox.get.$state.current.name).toBe('');
    });

    itRepeatedly('lets a kept $state go, without a request', () => {
      mox.module('routed.ui').isolate('Navigator').keep('$state');
      // Before 1.0, $state is made of services of its own.
      if (!window['@uirouter/angularjs'])
        mox.keep('$urlRouter', '$resolve', '$view', '$templateFactory');
      mox.run();
      mox.inject('Navigator').home();
      mox.flush();
      expect(mox.inject('$state').current.name).toBe('home');
    });

    it('leaves ui-sref working in an isolated component', () => {
      mox.module('routed.ui').isolate('menuBar').run();
      expect(mox.mount('menuBar').query('a')).toHaveAttr('href', /\/home$/);
    });
  });

  describe('mockFilters', () => {
    it('gives the input, a result or a fake, whether the filter is loaded or not', () => {
      mox.mockFilters('translate', { date: 'today', number: (n) => n + 1 }).run();
      expect(
        compileHtml(`<p>{{ 'a' | translate:1 }} {{ 0 | date }} {{ 1 | number }}</p>`),
      ).toHaveText('a today 2');
      expect(mox.get.translateFilter).toHaveBeenCalledWith('a', 1);
    });

    it('refuses a typo', () => {
      expect(thrownBy(() => mox.mockFilters('currancy').run())).toContain(
        'Did you mean "currency"?',
      );
    });
  });
});
