angular
  .module('clinic', ['ngResource', 'ngRoute'])
  .constant('API_ROOT', '/api')
  .config([
    '$routeProvider',
    ($routeProvider: angular.route.IRouteProvider) => {
      $routeProvider
        .when('/patients', {
          templateUrl: 'patients/list.html',
          controller: 'PatientListController as list',
        })
        .otherwise('/patients');
    },
  ])
  .run(['Session', (session: Session) => session.load()]);
