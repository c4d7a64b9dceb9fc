describeRule('name', {
  refuses: [
    [
      'a name in content that only a link function empties',
      {
        template: '<p wiped>{{ vm.row }}</p>',
        controller: function () {},
        define: (app) =>
          app.directive('wiped', () => ({ compile: (element) => () => element.empty() })),
      },
      'row',
    ],
    [
      'a name that is assigned only on an element',
      {
        template: '{{ value }}',
        define: (app) =>
          app.directive('padded', () => ({
            controller($element) {
              const target = $element.find('input')[0];
              target.value = ' ';
              $element.data('picker').buttons.save.value = 'Save';
              $element[0].value = '';
              $element[0].querySelector('textarea').value = '';
            },
          })),
      },
      'value',
    ],
    [
      'a slip in a method of the scope',
      {
        controller: function ($scope) {
          $scope.redraw = () => $scope.$aply();
        },
      },
      '$aply',
    ],
    [
      'a name that code reads from its scope',
      {
        controller: function ($scope) {
          $scope.filter = {};
          $scope.find = () => $scope.filtr.q;
        },
      },
      'filtr',
    ],
    [
      'a function that code calls on its scope',
      {
        controller: function ($scope) {
          $scope.save = () => $scope.reload();
        },
      },
      'reload',
    ],
    [
      'a name that code only asks for',
      {
        controller: function ($scope) {
          $scope.save = () => $scope.isLocked || 1;
        },
      },
      'warning isLocked',
    ],
    [
      'a name that is assigned only on data',
      {
        template: '{{ vm.total }}',
        controller: function () {
          this.add = (line) => (line.total = 1);
          const sum = {};
          sum.total = 2;
        },
      },
      'total',
    ],
    [
      'a name that only another controller assigns',
      {
        template: '{{ vm.total }}',
        controller() {},
        define: (app) =>
          app.controller('Other', function () {
            this.total = 1;
          }),
      },
      'total',
    ],
    [
      'a name in the page',
      { page: '<p ng-app="APP" ng-init="open = 1">{{ open + shut }}</p>{{ outside }}' },
      'shut',
    ],
    [
      'a name in the page of a server as a warning',
      { page: '<body ng-app="APP"><% if (a) { %>{{ shut }}' },
      'warning shut',
    ],
    [
      'a name in the template of otherwise',
      {
        requires: ['ngRoute'],
        define: (app) =>
          app.config(($routeProvider) => $routeProvider.otherwise({ template: '{{ lost }}' })),
      },
      'lost',
    ],
    [
      'a name in a template that ngDialog opens',
      {
        templates: { 'ask.html': '{{ ngDialogData.a + lost }}' },
        define: (app) =>
          app
            .value('ngDialog', {})
            .factory('Ask', (ngDialog) => () => ngDialog.open({ template: 'ask.html' })),
      },
      'lost',
    ],
    [
      'a name in content that is transcluded as usual',
      {
        template: '<frame-box>{{ lost }}</frame-box>',
        define: (app) =>
          app.directive('frameBox', () => ({
            transclude: true,
            link: (s, e, a, c, fill) => fill((copy) => e.append(copy)),
          })),
      },
      'lost',
    ],
  ],
  allows: [
    [
      'names that code assigns through an expression',
      {
        template: '{{ first }} {{ second.size }}',
        controller: function ($scope, $parse) {
          $scope.$eval('first = 1');
          $parse('second.size').assign($scope, 2);
        },
      },
    ],
    [
      'what code reads from a parent, a binding or its template',
      {
        template: '<p ng-controller="Child"><input ng-model="query"></p>',
        controller: function ($scope) {
          $scope.user = {};
        },
        define: (app) =>
          app.controller('Child', function ($scope) {
            $scope.go = () => $scope.user.name + $scope.query + $scope.$id;
          }),
      },
    ],
    [
      'what the page sets around a route',
      {
        page: '<body ng-app="APP" ng-init="version = 1"><input ng-model="query"><p ng-view></p>',
        requires: ['ngRoute'],
        define: (app) =>
          app.config(($routeProvider) =>
            $routeProvider.when('/', { template: '{{ version + query }}' }),
          ),
      },
    ],
    ['the page of another app', { page: '<body ng-app="another">{{ lost }}' }],
    [
      'the content of a terminal directive',
      {
        template: '<pre verbatim>{{ a | none }} <un-known></un-known></pre>',
        define: (app) => app.directive('verbatim', () => ({ terminal: true })),
      },
    ],
    [
      'what a comment directive puts on the scope',
      {
        template: '<!-- directive: clock -->{{ now }}',
        define: (app) =>
          app.directive('clock', () => ({ restrict: 'M', link: (scope) => (scope.now = 1) })),
      },
    ],
    [
      'a watcher of a controller that two directives share',
      {
        define: (app) =>
          app
            .controller('Shared', ($scope) => void $scope.$watch('low', angular.noop))
            .directive('one', () => ({ scope: { low: '=' }, controller: 'Shared' }))
            .directive('two', () => ({ scope: { high: '=' }, controller: 'Shared' })),
      },
    ],
  ],
  doubts: [
    [
      'content that a compile function takes away',
      {
        template: '<grid><col-def title="{{ row.name }}"></col-def></grid>',
        define: (app) =>
          app.directive('grid', () => ({ compile: (element) => void element.empty() })),
      },
    ],
    [
      'a write through an alias',
      {
        template: '<p sizer></p>{{ vm.width }}',
        controller() {},
        define: (app) =>
          app.directive('sizer', () => (scope) => {
            const vm = scope.vm;
            vm.width = 1;
          }),
      },
    ],
    [
      'a write by a base controller',
      {
        template: '{{ vm.items }}',
        controller: function ($controller) {
          $controller('Base', { vm: this });
        },
        define: (app) =>
          app.controller('Base', function (vm) {
            vm.items = [];
          }),
      },
    ],
    [
      'a write by a bound function',
      {
        template: '{{ vm.items }}',
        controller: function () {
          window.setUp.bind(this)();
        },
      },
    ],
    [
      'a write by a decorator of the root scope',
      {
        requires: ['ngRoute'],
        define: (app) =>
          app
            .decorator('$rootScope', ($delegate) => (($delegate.theme = 1), $delegate))
            .run(($injector) => ($injector.get('$rootScope').motto = 1))
            .config(($routeProvider) =>
              $routeProvider.when('/', { template: '{{ theme + motto }}' }),
            ),
      },
    ],
    [
      "content on a scope of the directive's choice",
      {
        template: '<lister>{{ entry + vm.size + totla }}</lister>',
        controller: function ($scope) {
          $scope.total = 1;
        },
        define: (app) =>
          app
            .directive('lister', (Scopes) => ({
              transclude: true,
              link: (s, e, a, c, fill) => fill(Scopes.make(), (copy) => e.append(copy)),
            }))
            .value('Scopes', {}),
      },
    ],
  ],
});
