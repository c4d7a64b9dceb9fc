describeRule('controller', {
  refuses: [
    [
      'one that the page names',
      { page: '<body ng-app="APP" ng-controller="Shell as shell">{{ shell.a }}' },
      'Shell',
    ],
  ],
  allows: [
    [
      'one that is registered',
      {
        template: '<p ng-controller="Cart as cart"></p>',
        define: (app) => app.controller('Cart', angular.noop),
      },
    ],
  ],
  doubts: [
    [
      'an app that keeps the provider as a value',
      {
        template: '<p ng-controller="Late"></p>',
        define: (app) =>
          app.config(($controllerProvider, $provide) => {
            $provide.value('controllers', $controllerProvider);
          }),
      },
    ],
    [
      'one that is loaded later',
      {
        template: '<p ng-controller="Cart">{{ total }}</p>',
        define: (app) =>
          app.config(
            ($controllerProvider) =>
              (app.add = $controllerProvider.register.bind($controllerProvider)),
          ),
      },
    ],
  ],
});
