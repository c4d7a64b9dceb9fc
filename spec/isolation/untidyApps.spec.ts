describe('an untidy app', () => {
  describe('that wraps angular.module, so that a first mention defines a module,', () => {
    const real = angular.module;
    let round = 0;
    afterEach(() => void (angular.module = real));

    it('keeps its modules', () => {
      const seen = new Set();
      angular.module = (name, requires = []) =>
        seen.has(name) ? real(name) : (seen.add(name), real(name, requires));
      const name = `wrapped${round++}`;
      angular.module(name, ['ngResource']).factory('Notes', ($resource) => $resource('/notes'));

      expect(mox.module(name).subject('Notes').query).toBeInstanceOf(Function);
      expect([...seen]).toEqual([name]);
    });
  });

  describe('that decorates $templateRequest with a service of its own', () => {
    const define = (name, patcher) =>
      angular
        .module(name, [])
        .factory('Patcher', patcher)
        .decorator(
          '$templateRequest',
          ($delegate, $injector) => (url) => $delegate(url).then($injector.get('Patcher').patch),
        )
        .component('note', { templateUrl: 'note.html' })
        .run(($templateCache) => $templateCache.put('note.html', 'plain'));
    define('patched.alone', () => ({ patch: (html) => `${html} patched` }));
    define('patched.remote', ($http) => ({
      patch: (html) => $http.get('/patches').then(() => html),
    }));

    for (const [app, text] of [
      ['patched.alone', 'plain patched'],
      ['patched.remote', 'plain'],
    ]) {
      it(`${app} mounts under subject`, () =>
        expect(mox.module(app).subject('note')).toHaveText(text));

      it(`${app} mounts under isolate`, () => {
        mox.module(app).isolate('note').run();
        expect(mox.mount('note')).toHaveText(text);
      });
    }

    it('uses that service as the spec has set it up', () => {
      mox.setupResults(() => ({ Patcher: { patch: 'mocked' } }));
      expect(mox.module('patched.remote').subject('note')).toHaveText('mocked');
    });
  });

  it('that builds $http through a service of its own still has one', () => {
    angular
      .module('wrappedHttp', [])
      .factory('Retry', () => ({ around: (http) => http }))
      .decorator('$http', ($delegate, Retry) => Retry.around($delegate))
      .factory('Api', ($http) => ({ $http }));
    mox.module('wrappedHttp').isolate('Api').run();
    expect(mox.inject('Api').$http.get).toBeInstanceOf(Function);
  });

  it('whose $exceptionHandler only logs still fails a broken subject', () => {
    angular
      .module('swallowing', [])
      .factory('$exceptionHandler', () => angular.noop)
      .directive('broken', () => () => JSON.parse('{'));
    expect(() => mox.module('swallowing').subject('broken')).toThrowError(/JSON/);
  });

  describe('with angular-translate', () => {
    angular
      .module('spoken', ['pascalprecht.translate'])
      .config(($translateProvider) => {
        $translateProvider.translations('nl', { HI: 'Hoi' }).preferredLanguage('nl');
        $translateProvider.useSanitizeValueStrategy('escape');
      })
      .component('hello', {
        template: `<b>{{ 'HI' | translate }}</b><i translate="HI"></i>`,
        controller: function ($translate) {
          this.title = $translate.instant('HI');
        },
      });
    angular.module('spoken.files', ['spoken']).config(($translateProvider) => {
      $translateProvider
        .useStaticFilesLoader({ prefix: 'lang/', suffix: '.json' })
        .fallbackLanguage('en');
    });

    it("gives the library's filter and directive the real service, and the subject a mock", () => {
      mox.module('spoken').isolate('hello').run();
      const view = mox.mount('hello');
      expect([view.query('b').text(), view.query('i').text(), view.ctrl.title]).toEqual([
        'Hoi',
        'Hoi',
        undefined,
      ]);
      expect(mox.get.$translate.instant).toHaveBeenCalledTimes(1);
    });

    it('has the preferred language in use for a filter alone', () => {
      mox.module('spoken').isolate('hello').run();
      expect(compileHtml(`<p>{{ 'HI' | translate }}</p>`)).toHaveText('Hoi');
    });

    it("lets the library's request for a language file wait, but not the spec's own", () => {
      mox.module('spoken.files').isolate('hello').run();
      expect(mox.mount('hello').query('b')).toHaveText('Hoi');
      mox.flush();
      mox.inject('$http').get('/other');
      expect(() => mox.flush()).toThrowError(/Unexpected request: GET \/other/);
    });
  });

  describe('with ui-router', () => {
    angular
      .module('linked', ['ui.router'])
      .config(
        ($stateProvider) =>
          void $stateProvider.state('home', { url: '/home', templateUrl: 'home.html' }),
      )
      .component('links', {
        template: '<a ui-sref="home" ui-sref-active="on">Home</a><div ui-view></div>',
      })
      .component('goer', {
        template: '<a ui-sref="home"></a>',
        controller: ['$state', function () {}],
      })
      .run(($templateCache) => $templateCache.put('home.html', '<p>At home</p>'));

    it("gives the spec the $state that ui-sref uses, and shows a state's cached template", () => {
      mox.module('linked').isolate('links').run();
      const $state = mox.inject('$state');
      const view = mox.mount('links');
      $state.go('home');
      mox.flush();
      expect(view.query('a.on')).toExist();
      expect(view.query('p')).toHaveText('At home');
    });

    it('has links to nested states under subject, and all states once one is entered', () => {
      angular
        .module('linked.deep', ['linked'])
        .config(($stateProvider) => {
          $stateProvider
            .state('home.shelf.book', { url: '/:id' })
            .state({ name: 'other', parent: 'home', url: '/other' });
          $stateProvider.state('home.shelf', { url: '/shelf' });
        })
        .component('deep', {
          template: '<a ui-sref="home.shelf.book({ id: 7 })" ui-sref-active="on"></a>',
        });
      const view = mox.module('linked.deep').subject('deep');
      expect(view.query('a')).toHaveAttr('href', /\/home\/shelf\/7$/);
      mox.inject('$state').go('other');
      mox.flush();
      expect(mox.inject('$location').path()).toBe('/home/other');
    });

    it("builds a link's own state, and leaves the others waiting", () => {
      let built;
      const name = defineApp(
        (app) =>
          app
            .config(($stateProvider) => {
              built = new Set();
              for (const name of ['near', 'far']) {
                const params = {
                  get id() {
                    built.add(name);
                    return '1';
                  },
                };
                $stateProvider.state(name, { url: `/${name}/:id`, params });
              }
            })
            .component('signpost', { template: '<a ui-sref="near"></a>' }),
        ['ui.router'],
      );
      expect(mox.module(name).subject('signpost').query('a')).toHaveAttr('href', /near\/1$/);
      // Before 1.0 there is no way to add a state when a link asks for it.
      expect([...built]).toEqual(
        angular.module('ui.router').requires.includes('ui.router.init')
          ? ['near']
          : ['near', 'far'],
      );
    });

    it('has ui-sref work beside a mock of $state', () => {
      expect(mox.module('linked').subject('goer').query('a')).toHaveAttr('href', /\/home$/);
      expect(mox.get.$state.href).not.toHaveBeenCalled();
    });
  });

  it('keeps its guard of $locationChangeStart under mockRouting', () => {
    angular
      .module('guarded', ['ngRoute'])
      .factory('Guard', ($rootScope) =>
        $rootScope.$on(
          '$locationChangeStart',
          (event, url) => url.includes('admin') && event.preventDefault(),
        ),
      )
      .decorator('$route', ['$delegate', 'Guard', ($route) => $route]);
    mox.module('guarded').mockRouting().run();
    const { $location } = mox.inject('$route', '$location');
    $location.path('/admin');
    mox.flush();
    expect($location.path()).not.toBe('/admin');
  });

  describe('with a directive that requires a form', () => {
    angular.module('formed', []).component('field', {
      require: { form: '^form' },
      template:
        '<input name="age" ng-model="$ctrl.age" required><p ng-if="$ctrl.form.$submitted">Sent</p>',
    });

    it('gets a real one', () => {
      const view = mox.module('formed').subject('field');
      expect(view.ctrl.form.age.$invalid).toBe(true);
      view.type('input', '3');
      expect(view.outerScope.form.$valid).toBe(true);
    });

    it('has a stand-in laid over the real one', () => {
      const view = mox
        .module('formed')
        .subject('field', { require: { form: { $submitted: true } } });
      expect(view.query('p')).toHaveText('Sent');
      expect(view.ctrl.form.age).toBeDefined();
    });
  });
});
