{
  const states = (template, more = angular.noop) => ({
    requires: ['ui.router'],
    define: (app) =>
      more(
        app.config(($stateProvider) =>
          $stateProvider
            .state('shop', { url: '/{lang:[a-z]+}', template })
            .state('shop.item', { url: '/:id?tab', params: { back: null } }),
        ),
      ),
  });
  const late = (app) =>
    app.provider('Routes', function ($stateProvider) {
      this.$get = () => ({ add: (name, state) => $stateProvider.state(name, state) });
    });

  describeRule('state', {
    refuses: [
      ['a parameter in a link', states('<a ui-sref="shop.item({ id: 1, idd: 1 })"></a>'), 'idd'],
      [
        'a parameter in code',
        states('', (app) => app.factory('A', ($state) => () => $state.go('shop', { id: 1 }))),
        'id',
      ],
      [
        'a parameter that no state has',
        states('', (app) =>
          app.controller('A', function ($stateParams) {
            this.a = $stateParams.id + $stateParams.itemId;
          }),
        ),
        'itemId',
      ],
    ],
    allows: [
      [
        'those of the URL, the query, params and a parent',
        states(`<a ui-sref="shop.item({ id: 1, lang: 1, tab: 1, back: 1, '#': 1 })"></a>`),
      ],
      [
        "states of a run block that needs an earlier one's global",
        states('<a ui-sref="late"></a>', (app) =>
          late(app)
            .run(($window) => ($window.titleOf = (text) => text))
            .run((Routes) => Routes.add('late', { title: window.titleOf('a') })),
        ),
      ],
    ],
    doubts: [
      [
        'states of a run block that throws',
        states('<a ui-sref="shpo"></a>', (app) =>
          late(app).run((Routes) => Routes.add('shpo', { title: window.titleOf('a') })),
        ),
      ],
      [
        'states that wait for a server',
        states('<a ui-sref="late"></a>', (app) =>
          late(app).run((Routes, $http) =>
            $http.get('/').then(({ data }) => Routes.add(data.name, {})),
          ),
        ),
      ],
    ],
  });
}
