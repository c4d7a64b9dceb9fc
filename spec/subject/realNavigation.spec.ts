describe('subject shows a page as a real navigation does', () => {
  const isRouter1 = !!window['@uirouter/angularjs'];
  const names = (...all) => fc.subarray(all);
  const level = fc.record({
    resolves: names('a', 'b'),
    param: fc.constantFrom('', '/:id', '/{id:int}', '?id', 'default'),
  });
  const scenario = fc.record({
    router: fc.constantFrom('ngRoute', 'ui.router', 'ui.router'),
    levels: fc.array(level, { minLength: 1, maxLength: 3 }),
    kind: fc.constantFrom('plain', 'named', 'nested', isRouter1 ? 'component' : 'plain'),
    injects: names('a', 'b', '$element'),
    given: fc.constantFrom(7, '7'),
    extra: fc.boolean(),
  });

  function define({ router, levels, kind, injects }, log) {
    const seen = (params, values) => {
      const declared = Object.entries(params).filter(
        ([key, value]) => key !== '#' && value !== undefined,
      );
      log.push([declared.sort(), values.map((one) => (one?.length === 1 ? 'element' : one))]);
    };
    const controller = [
      '$scope',
      router === 'ngRoute' ? '$routeParams' : '$stateParams',
      ...injects,
      function ($scope, params, ...values) {
        seen(params, values);
        this.$onInit = () => log.push('$onInit');
        for (const event of ['$viewContentLoaded', '$routeChangeSuccess', '$stateChangeSuccess'])
          $scope.$on(event, () => log.includes(event) || log.push(event));
      },
    ];
    const view = {
      controller,
      template: '<main>{{ $resolve.a }} {{ $resolve.b }}</main><p ui-view="in"></p>',
    };
    const resolveOf = (list) =>
      Object.fromEntries(list.map((name) => [name, () => `${name} value`]));
    const urlOf = ({ param }, at) =>
      `/l${at}${param.replace('default', '').replace('id', `p${at}`)}`;
    const app = angular.module('generated', [router]).component('leaf', {
      bindings: { a: '<', b: '@', $transition$: '<' },
      template: '<main>{{ $ctrl.a }} {{ $ctrl.b }}</main>',
      controller: function () {
        this.$onInit = () => seen(this.$transition$.params(), [this.a]);
      },
    });
    if (router === 'ngRoute') {
      const resolve = resolveOf(levels.flatMap(({ resolves }) => resolves));
      app.config(($routeProvider) => void $routeProvider.when('/l/:p0', { ...view, resolve }));
      return '/l/:p0';
    }
    const nameOf = (at) =>
      levels
        .slice(0, at + 1)
        .map((_, one) => `s${one}`)
        .join('.');
    const last = levels.length - 1;
    const leaves = {
      plain: view,
      named: { views: { side: view } },
      nested: { views: { '': view, [`in@${nameOf(last)}`]: { template: '<main>Inner</main>' } } },
      component: { component: 'leaf' },
    };
    app.config(($stateProvider) =>
      levels.forEach((one, at) =>
        $stateProvider.state(nameOf(at), {
          url: urlOf(one, at),
          params: one.param === 'default' ? { [`p${at}`]: 'x' } : {},
          resolve: resolveOf(one.resolves),
          ...(at === last
            ? leaves[kind]
            : { template: '<div ui-view></div><div ui-view="side"></div>' }),
        }),
      ),
    );
    return nameOf(last);
  }

  /** What a way of showing the page leads to. Each has an injector of its own. */
  function outcomeOf(show, log) {
    try {
      const root = show();
      return [
        [...root.querySelectorAll('main')].map((one) => one.textContent),
        log.splice(0).sort(),
      ];
    } catch (error) {
      log.splice(0);
      return /Unknown provider: \S+/.exec(error.message)?.[0] ?? error.message;
    }
  }

  fc.sample(scenario, { seed: 20, numRuns: 120 }).forEach((one, sample) => {
    it(`for a random route or state (${sample})`, () => {
      spyOn(console, 'warn');
      const log = [];
      const name = define(one, log);
      const params = Object.fromEntries(
        one.levels.flatMap(({ param }, at) =>
          /id/.test(param) || one.router === 'ngRoute' ? [[`p${at}`, one.given]] : [],
        ),
      );
      if (one.extra) params.extra = 1;

      const real = outcomeOf(() => {
        const errors = [];
        const root = angular.element(
          '<div><div ng-view ui-view></div><div ui-view="side"></div></div>',
        );
        const injector = angular.injector([
          'ng',
          'ngMock',
          'generated',
          ($provide) => {
            $provide.value({
              $rootElement: root,
              $exceptionHandler: (error) => errors.push(error),
            });
          },
        ]);
        injector.get('$compile')(root)(injector.get('$rootScope'));
        if (one.router === 'ui.router') injector.get('$state').go(name, params);
        else {
          const { p0, ...query } = params;
          injector.get('$location').url(`/l/${p0}?${new URLSearchParams(query)}`);
        }
        injector.get('$rootScope').$digest();
        const shown = root[0].cloneNode(true);
        root.remove();
        if (errors.length > 0) throw errors[0];
        return shown;
      }, log);

      const locals = Object.fromEntries(['a', 'b'].map((key) => [key, `${key} value`]));
      for (const key of ['a', 'b'])
        if (!one.levels.some(({ resolves }) => resolves.includes(key))) delete locals[key];
      const ours = outcomeOf(
        () => mox.module('generated').subject(name, { params, locals })[0].parentNode,
        log,
      );

      expect(ours).withContext(JSON.stringify(one)).toEqual(real);
    });
  });
});
