describeRule('injection', {
  refuses: [
    [
      'an unknown name that is fetched in a try with only a finally',
      {
        define: (app) =>
          app.factory('Lazy', ($injector) => () => {
            try {
              return $injector.get('Nope');
            } finally {
              angular.noop();
            }
          }),
      },
      'Nope',
    ],
    [
      'an unknown name that is fetched in a catch block',
      {
        define: (app) =>
          app.factory('Lazy', ($injector) => () => {
            try {
              return angular.noop();
            } catch {
              return $injector.get('Nope');
            }
          }),
      },
      'Nope',
    ],
    [
      'a name that $injector is asked for',
      {
        define: (app) =>
          app.value('Cart', {}).factory('A', ($injector) => () => $injector.get('Crat')),
      },
      'Crat',
    ],
    [
      'a missing annotation under ng-strict-di',
      {
        page: '<body ng-app="APP" ng-strict-di>',
        define: (app) =>
          app
            .factory('Bare', ($q) => $q)
            .factory('Listed', ['$q', ($q) => $q])
            .factory('Empty', () => 1),
      },
      'Bare',
    ],
    [
      "a local that a dialog doesn't give",
      {
        define: (app) =>
          app.value('$mdDialog', {}).factory(
            'A',
            ($mdDialog) => () =>
              $mdDialog.show({
                template: '<p></p>',
                locals: { item: 1 },
                controller: function (item, locals, order) {
                  return void [item, locals, order];
                },
              }),
          ),
      },
      'order',
    ],
  ],
  allows: [
    [
      'an unknown name whose error is caught',
      {
        define: (app) =>
          app.factory('Lazy', ($injector) => () => {
            try {
              return $injector.get('Nope');
            } catch {
              return undefined;
            }
          }),
      },
    ],
    [
      'a name that code first asks $injector about',
      {
        define: (app) =>
          app.factory('A', ($injector) => () => $injector.has('Crat') && $injector.get('Crat')),
      },
    ],
    [
      'a missing annotation without ng-strict-di',
      { page: '<body ng-app="APP">', define: (app) => app.factory('Bare', ($q) => $q) },
    ],
  ],
});
