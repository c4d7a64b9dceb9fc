/* eslint-disable @typescript-eslint/no-this-alias -- Apps write `vm = this`. */
describe('the rule "name"', () => {
  function Cart() {
    const vm = this;
    vm.lines = [];
    vm.busy = false;
    vm.checkout = () => {};
  }

  const inComponent = (template, controller = Cart, more = angular.noop, requires = []) =>
    faultsOf(
      (app) => more(app.component('cart', { template, controller, controllerAs: 'vm' })),
      requires,
      {
        'row.html': '{{ line.name }} {{ vm.busy }}',
        'wrong.html': '{{ line.name }}',
      },
    );

  for (const [template, name] of [
    ['<a ng-click="vm.chekout()"></a>', 'chekout'],
    ['<a ng-click="vm.empty()"></a>', 'empty'],
    ['{{ vm.total }}', 'total'],
    ['<p ng-if="busy"></p>', 'busy'],
    [
      '<p ng-if="false"><b ng-switch="1"><i ng-switch-when="2">{{ vm.hidden }}</i></b></p>',
      'hidden',
    ],
    ['<p title="a {{ ::vm.title | uppercase }}"></p>', 'title'],
    ['<p ng-class="{ on: vm.isOn, busy: vm.busy }"></p>', 'isOn'],
    ['<p ng-repeat="line in vm.lines"></p>{{ line.name }}', 'line'],
    ['<p ng-repeat="line in vm.rows track by line.id"></p>', 'rows'],
    ['<select ng-model="vm.one" ng-options="a.id as b.name for a in vm.lines"></select>', 'b'],
    ['<p data-ng-show="$ctrl.busy"></p>', '$ctrl'],
    [`<p ng-include="'wrong.html'"></p>`, 'line'],
    ['<p ng-init="isOpen = true" ng-if="is-open"></p>', 'is-open'],
    ['<p ng-repeat-start="a in vm.lines"></p><p ng-repeat-end>{{ a }}</p>{{ a }}', 'a'],
  ]) {
    it(`finds ${name} in ${template}`, () =>
      expect(inComponent(template)).toEqual([`error name ${name}`]));
  }

  for (const template of [
    '<p ng-repeat="(key, line) in vm.lines | filter:1 as shown">{{ key + line + $index }}</p>{{ shown.length }}',
    '<select ng-model="vm.one" ng-options="a.id as a.name group by a.kind for a in vm.lines track by a.id"></select>{{ vm.one }}',
    '<p ng-init="open = false" ng-click="vm.seen = $event">{{ open }} {{ vm.seen }}</p>',
    '<input ng-model="query.text">{{ query.text }}',
    '<form name="order"><input name="to"></form>{{ order.to.$valid }}',
    '<form name="vm.form"></form><p ng-form="part"></p>{{ vm.form.$valid && part.$valid }}',
    `<p ng-repeat="line in vm.lines" ng-include="'row.html'"></p>`,
    `<script type="text/ng-template" id="own.html">{{ vm.busy }}</script><ng-include src="'own.html'"></ng-include>`,
    '<p ng-non-bindable>{{ anything }}</p><!-- {{ gone }} -->',
    '<textarea ng-model="vm.note"/>{{ vm.note }}',
    '{{ vm.lines[0].anything.at.all }} {{ vm.lines.length }} {{ $parent.anything }}',
  ]) {
    it(`allows ${template}`, () => expect(inComponent(template)).toEqual([]));
  }

  describe('sees what a controller gets', () => {
    const mixin = { total: 1 };
    class Base {
      constructor() {
        this.total = 1;
      }
    }
    for (const [how, controller] of Object.entries({
      'by angular.extend': function () {
        angular.extend(this, { total: 1 });
      },
      'from a mixin': function () {
        angular.extend(this, mixin);
      },
      'by a computed key': function () {
        for (const key of ['total']) this[key] = 1;
      },
      'in a callback': function ($timeout) {
        const vm = this;
        $timeout(() => (vm.total = 1));
      },
      'in a method': class {
        load() {
          this.total = 1;
        }
      },
      'as a getter': class {
        get total() {
          return 1;
        }
      },
      'from its base class': class extends Base {},
      'from a function that it is handed to': function () {
        const fill = (one) => (one.total = 1);
        fill(this);
      },
      'from a service': function (Totals) {
        Totals.addTo(this);
      },
      'by _.set': function () {
        _.set(this, 'total.net', 1);
      },
    })) {
      it(how, () => {
        const service = (app) => app.factory('Totals', () => ({ addTo: (one) => (one.total = 1) }));
        expect(inComponent('{{ vm.total }}', controller, service)).toEqual([]);
      });
    }
  });

  it('is sure of a near miss and of a missing alias, even beside a mixin', () => {
    const controller = function () {
      angular.extend(this, window.mixin);
      this.checkout = () => {};
    };
    expect(inComponent('{{ vm.chekout() + checkout() + vm.other }}', controller)).toEqual([
      'error name chekout',
      'error name checkout',
    ]);
  });

  it('only warns where the controller is handed to code that is out of sight', () => {
    const controller = function () {
      window.register(this);
    };
    expect(inComponent('{{ vm.total }}', controller)).toEqual(['warning name total']);
  });

  it('sees what a run block, or the provider of a library, puts on the root scope', () => {
    angular.module('ui.login', []).provider('Login', function () {
      this.$get = ['$rootScope', (r) => ({ done: () => (r.user = {}) })];
    });
    const faults = faultsOf(
      (app) =>
        app
          .run(($rootScope) => ($rootScope.theme = 1))
          .config(($routeProvider) =>
            $routeProvider.when('/', { template: '{{ theme + user + motto }}' }),
          ),
      ['ngRoute', 'ui.login'],
    );
    expect(faults).toEqual(['error name motto']);
  });

  it('sees what a binding writes, and the locals of a callback', () => {
    const picker = (app) =>
      app
        .component('picker', {
          bindings: { value: '=', shown: '<', onPick: '&' },
          controller() {},
        })
        .component('setter', {
          bindings: { value: '=' },
          controller: function () {
            this.value = 1;
          },
        });
    expect(inComponent('<setter value="vm.day"></setter>{{ vm.day }}', Cart, picker)).toEqual([]);
    expect(inComponent('<picker on-pick="vm.checkout(day)"></picker>', Cart, picker)).toEqual([]);
    expect(
      inComponent('<picker shown="vm.day" on-pick="vm.pick()"></picker>', Cart, picker),
    ).toEqual(['error name day', 'error name pick']);
  });

  it("sees what a directive's link function puts on the scope, and no further than an isolate scope", () => {
    const more = (app) =>
      app
        .directive('clock', () => (scope) => (scope.now = 1))
        .directive('apart', () => ({
          scope: { unit: '@' },
          template: '{{ unit + own + now }}',
          compile: () => ({
            post(scope) {
              scope.own = 1;
            },
          }),
        }));
    expect(inComponent('<p clock></p>{{ now }}<apart></apart>', Cart, more)).toEqual([
      'error name now',
    ]);
  });

  it("allows what a library's directive may give its content", () => {
    const template =
      '<uib-tabset><uib-tab><uib-tab-heading>{{ vm.busy }}</uib-tab-heading></uib-tab></uib-tabset><input ng-model="vm.one" uib-typeahead="a as a.name for a in vm.lines">';
    expect(inComponent(template, Cart, angular.noop, ['ui.bootstrap'])).toEqual([]);
  });

  it("knows the variable of a loop that is written as 'a.id as a in list'", () => {
    const more = (app) =>
      app.directive('choices', () => ({
        link(scope, element, attrs) {
          element.text(attrs.repeat);
        },
      }));
    expect(
      inComponent('<p choices repeat="a.id as a in vm.lines">{{ a.name }}</p>', Cart, more),
    ).toEqual([]);
  });

  it("follows ng-controller, and a state's parents", () => {
    const faults = faultsOf(
      (app) =>
        app
          .controller('Outer', ($scope) => void ($scope.title = ''))
          .controller('Inner', function ($scope) {
            $scope.count = 1;
            this.size = 2;
          })
          .config(($stateProvider) =>
            $stateProvider
              .state('a', {
                controller: 'Outer',
                template: '<p ng-repeat="row in [1]" ui-view></p>',
              })
              .state('a.b', {
                template:
                  '{{ title + row }}<p ng-controller="Inner as inner">{{ count + inner.size + inner.width }}</p>',
              })
              .state('c', { template: '{{ title }}' }),
          ),
      ['ui.router'],
    );
    expect(faults.sort()).toEqual(['error name title', 'error name width']);
  });

  it("reads a dialog's template, with its controller and its locals", () => {
    const faults = faultsOf(
      (app) =>
        app.factory(
          'Ask',
          ($uibModal) => () =>
            $uibModal.open({
              templateUrl: 'ask.html',
              resolve: { question: () => '' },
              controllerAs: 'vm',
              controller: function (question, answer) {
                this.question = question + answer;
              },
            }),
        ),
      ['ui.bootstrap'],
      { 'ask.html': '{{ vm.question }}<a ng-click="vm.close(); $dismiss()"></a>' },
    );
    expect(faults.sort()).toEqual(['error injection answer', 'error name close']);
  });

  it('reads the string of a watcher', () => {
    const controller = function ($scope) {
      this.total = 1;
      $scope.$watch('vm.totla', angular.noop);
      $scope.$watchGroup(['vm.total', 'total'], angular.noop);
    };
    expect(inComponent('<p></p>', controller)).toEqual(['error name totla', 'error name total']);
  });

  it('follows a service that a controller shows', () => {
    const controller = function (Till) {
      this.till = Till;
    };
    const more = (app) => app.factory('Till', () => ({ open() {} }));
    expect(inComponent('{{ vm.till.open() + vm.till.shut() }}', controller, more)).toEqual([
      'error name shut',
    ]);
  });
});
