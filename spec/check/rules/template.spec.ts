describeRule('template', {
  refuses: [
    [
      'a URL that starts with a constant',
      {
        define: (app) =>
          app
            .constant('BASE', 'views/')
            .component('a', { templateUrl: (BASE) => BASE + 'gone.html' }),
      },
      'views/gone.html',
    ],
    [
      "a dialog's URL that starts with a variable",
      {
        requires: ['ui.bootstrap'],
        define: (app) =>
          app.factory('A', ($uibModal) => {
            const base = 'views/';
            return () => $uibModal.open({ templateUrl: `${base}gone.html` });
          }),
      },
      'views/gone.html',
    ],
    [
      'the limit of depth, as a warning',
      { define: (app) => app.component('deep', { template: '<div>'.repeat(3000) }) },
      'warning deep',
    ],
  ],
  allows: [
    [
      'one that a service caches',
      {
        template: `<p ng-include="'late.html'"></p>`,
        controller: function ($templateCache) {
          $templateCache.put('late.html', '<b></b>');
        },
      },
    ],
    [
      'one of the page',
      {
        template: `<p ng-include="'own.html'"></p>`,
        page: '<body ng-app="APP"><script type="text/ng-template" id="own.html"><b></b></script>',
      },
    ],
  ],
});
