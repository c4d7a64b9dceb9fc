describe('findFaults', () => {
  const inTemplate = (template, more = angular.noop, requires, options) =>
    faultsOf((app) => more(app.component('page', { template })), requires, {}, options);

  describe('member', () => {
    const withCart = (user, cart = () => ({ remove() {}, lines: [] })) =>
      faultsOf((app) => app.factory('Cart', cart).service('User', user));

    it('finds a call in any method, also through a member', () => {
      expect(
        withCart(function (Cart) {
          this.go = () => Cart.remvoe();
        }),
      ).toEqual(['error member remvoe']);
      expect(
        withCart(
          class {
            constructor(Cart) {
              this.cart = Cart;
            }
            go() {
              this.cart.empty();
            }
          },
        ),
      ).toEqual(['error member empty']);
    });

    it("finds a near miss on AngularJS's own services", () => {
      expect(
        withCart(function ($http) {
          this.go = () => $http.delte('/');
        }),
      ).toEqual(['error member delte']);
    });

    it('allows what is asked for first, data, and what another unit adds', () => {
      expect(
        withCart(function (Cart) {
          this.go = () => Cart.empty && Cart.empty();
          this.size = () => Cart.size;
        }),
      ).toEqual([]);
      expect(
        withCart(function (Cart) {
          this.add = () => (Cart.empty = () => {});
          this.go = () => Cart.empty();
        }),
      ).toEqual([]);
    });

    it('allows what a service gives itself later', () => {
      const user = function (Cart) {
        this.go = () => Cart.empty();
      };
      const named = () => {
        const cart = {
          load() {
            cart.empty = () => {};
          },
        };
        return cart;
      };
      const mixed = () => ({
        load(more) {
          angular.extend(this, more);
        },
      });
      expect([withCart(user, named), withCart(user, mixed)]).toEqual([[], []]);
    });

    it('allows a variable that may hold something else', () => {
      expect(
        withCart(function (Cart) {
          this.go = (other) => {
            let one = Cart;
            if (other) one = other;
            one.empty();
          };
        }),
      ).toEqual([]);
    });
  });

  describe('injection', () => {
    for (const [what, define, faults] of [
      ['an unknown dependency', (app) => app.factory('A', ['$htp', () => ({})]), ['$htp']],
      ['a service in a config block', (app) => app.config(['$http', () => {}]), ['$http']],
      ['a scope in a service', (app) => app.service('A', ['$scope', function () {}]), ['$scope']],
      [
        'a circle, once',
        (app) => app.factory('A', ['B', () => ({})]).factory('B', ['A', () => ({})]),
        ['A'],
      ],
      [
        'a short annotation',
        (app) =>
          app.controller('A', [
            '$http',
            function ($http, $q) {
              $q.when();
            },
          ]),
        ['$q'],
      ],
      [
        'an annotation out of step',
        (app) =>
          app.controller('A', [
            '$log',
            '$http',
            function ($http, $log) {
              $log.log($http);
            },
          ]),
        ['$http'],
      ],
      [
        'an annotation with a gap',
        (app) =>
          app.controller('A', [
            '$log',
            function ($http) {
              $http.get('/');
            },
          ]),
        ['$http'],
      ],
      [
        'a service that is not injected',
        (app) =>
          app.controller('A', function () {
            this.go = () => $timeout();
          }),
        ['$timeout'],
      ],
      [
        'nothing in a parameter that is renamed',
        (app) =>
          app.controller('A', [
            '$http',
            function (server) {
              server.get('/');
            },
          ]),
        [],
      ],
      ['nothing in a decorator', (app) => app.decorator('$log', ($delegate) => $delegate), []],
    ]) {
      it(`finds ${what}`, () =>
        expect(faultsOf(define).filter((one) => one.includes('injection'))).toEqual(
          faults.map((name) => `error injection ${name}`),
        ));
    }

    it("holds a controller to its route's resolves", () => {
      const define = (app) =>
        app.controller('A', ['order', 'user', function () {}]).config(($routeProvider) =>
          $routeProvider.when('/', {
            template: '<p></p>',
            controller: 'A',
            resolve: { order: ['Orders', () => 1] },
          }),
        );
      expect(faultsOf(define, ['ngRoute']).sort()).toEqual([
        'error injection Orders',
        'error injection user',
      ]);
    });

    it('names a module that is missing, and nothing else', () => {
      expect(inTemplate('<un-known></un-known>', angular.noop, ['ngRuote'])).toEqual([
        'error injection ngRuote',
      ]);
    });
  });

  describe('syntax and filter', () => {
    for (const [template, fault] of [
      ['<p ng-if="1 +"></p>', 'syntax 1 +'],
      ['{{ $ctrl?.$id }}', 'syntax $ctrl?.$id'],
      ['<p>{{ 1 }</p>', 'syntax {{'],
      ['<p ng-repeat="a of [1]"></p>', 'syntax ng-repeat'],
      ['{{ 1 | curency }}', 'filter curency'],
    ]) {
      it(`finds ${fault}`, () => expect(inTemplate(template)).toEqual([`error ${fault}`]));
    }

    it('finds the name of a filter in code', () => {
      expect(
        faultsOf((app) => app.factory('A', ($filter) => () => $filter('dat')($filter('date')))),
      ).toEqual(['error filter dat']);
    });

    it("takes the app's own symbols for an interpolation", () => {
      const symbols = (app) =>
        app.config(($interpolateProvider) =>
          $interpolateProvider.startSymbol('[[').endSymbol(']]'),
        );
      expect(inTemplate('{{ a [[ 1 | nothing ]]', symbols)).toEqual(['error filter nothing']);
    });

    it('only warns where the app registers filters while it runs', () => {
      const late = (app) =>
        app.config(($filterProvider) => (app.lateFilter = $filterProvider.register));
      expect(inTemplate('{{ 1 | nothing }}', late)).toEqual(['warning filter nothing']);
    });
  });

  describe('tag and attribute', () => {
    const units = (app) =>
      app
        .component('card', {
          bindings: { onClose: '&', headline: '@caption' },
          transclude: { head: '?cardHead' },
        })
        .directive('sticky', () => ({ restrict: 'A' }))
        .directive('gauge', () => ({
          scope: {},
          link: (scope, element, attrs) => element.text(attrs.upperLimit),
        }));

    for (const [template, ...faults] of [
      ['<crad></crad>', 'error tag crad'],
      ['<sticky></sticky>', 'error tag sticky'],
      ['<card-head></card-head>', 'error tag card-head'],
      ['<card on-clsoe="1"></card>', 'error attribute on-clsoe'],
      ['<card onClose="1" tone="red"></card>', 'error attribute onclose', 'error attribute tone'],
      ['<card headline="a"></card>', 'error attribute headline'],
      ['<card wide></card>', 'warning attribute wide'],
      [
        '<card caption="a" data-on-close="1" sticky ng-if="1" class="a" aria-label="a" data-test="a"><card-head></card-head></card>',
      ],
      ['<gauge upper-limit="1"></gauge><svg><feBlend/></svg><ng-include src="$id"></ng-include>'],
    ]) {
      it(`finds ${faults.length} in ${template}`, () =>
        expect(inTemplate(template, units)).toEqual(faults));
    }

    it('allows a custom element', () => {
      if (!customElements.get('mox-dial'))
        customElements.define('mox-dial', class extends HTMLElement {});
      expect(inTemplate('<mox-dial turn="1"></mox-dial>')).toEqual([]);
    });
  });

  describe('state, template and controller', () => {
    const withStates = (template, more = angular.noop) =>
      faultsOf(
        (app) =>
          more(
            app.config(($stateProvider) =>
              $stateProvider.state('shop', { template }).state('shop.cart', {}),
            ),
          ),
        ['ui.router'],
      );

    it('finds a link to no state', () => {
      expect(
        withStates(
          '<a ui-sref="shop.cart({ id: 1 })"></a><a ui-sref=".cart"></a><a ui-sref="{{ $id }}"></a>',
        ),
      ).toEqual([]);
      expect(withStates('<a ui-sref="shop.crat"></a><a ui-sref="^.till"></a>')).toEqual([
        'error state shop.crat',
        'error state ^.till',
      ]);
    });

    it('finds one in $state.go, and a missing parent', () => {
      const more = (app) =>
        app
          .factory('A', ($state) => (isDone) => $state.go(isDone ? 'shop' : 'till'))
          .config(($stateProvider) => $stateProvider.state('office.desk', {}));
      expect(withStates('', more).sort()).toEqual(['error state office', 'error state till']);
    });

    it("reports a template that can't be read, and checks the rest", () => {
      expect(
        inTemplate(
          `<p ng-include="'gone.html'"></p><p ng-controller="Gone as g"></p><gone></gone>`,
        ).sort(),
      ).toEqual(['error controller Gone', 'error tag gone', 'error template gone.html']);
    });

    it("finds a route's template and controller", () => {
      const define = (app) =>
        app.config(($routeProvider) =>
          $routeProvider.when('/', { templateUrl: 'gone.html', controller: 'Gone' }),
        );
      expect(faultsOf(define, ['ngRoute']).sort()).toEqual([
        'error controller Gone',
        'error template gone.html',
      ]);
    });
  });

  describe('translation', () => {
    const TEMPLATE = `{{ 'a.b' | translate }}<p translate="a.c"></p><p translate>d</p><p translate="{{ $id }}"></p><p translate="e" translate-default="E"></p>`;
    const missing = (translations, more) =>
      inTemplate(TEMPLATE, more, ['pascalprecht.translate'], { translations }).map((one) =>
        one.replace('error translation ', ''),
      );

    it('takes tables that are nested or flat, one or a list', () => {
      expect(missing({ a: { b: '' } })).toEqual(['a.c', 'd']);
      expect(missing([{ 'a.b': '' }, { a: { c: '' }, d: '' }])).toEqual([]);
    });

    it("takes the app's own tables, and says nothing without any", () => {
      const own = (app) =>
        app.config(($translateProvider) =>
          $translateProvider.translations('en', { a: { b: '', c: '' } }),
        );
      expect([missing(undefined, own), missing()]).toEqual([['d'], []]);
    });

    it('finds a key in code', () => {
      const more = (app) =>
        app.factory('A', ($translate) => () => $translate(['d', 'f']) && $translate.instant('g'));
      expect(missing({ a: { b: '', c: '' }, d: '' }, more).sort()).toEqual(['f', 'g']);
    });
  });
});
