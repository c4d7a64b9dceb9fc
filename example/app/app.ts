angular
  .module('clinic', ['ngResource', 'ngRoute'])
  .constant('API_ROOT', '/api')
  .config([
    '$routeProvider',
    '$locationProvider',
    (
      $routeProvider: angular.route.IRouteProvider,
      $locationProvider: angular.ILocationProvider,
    ) => {
      $locationProvider.hashPrefix('!');
      $routeProvider
        .when('/patients', {
          templateUrl: 'patients/list.html',
          controller: 'PatientListController as list',
        })
        .when('/patients/:id', {
          templateUrl: 'patients/file.html',
          resolve: {
            patient: [
              'Patient',
              '$route',
              (Patient: PatientResource, $route: angular.route.IRouteService) =>
                Patient.get({ id: $route.current?.params.id }).$promise,
            ],
          },
        })
        .otherwise('/patients');
    },
  ])
  .run(['Session', (session: Session) => session.load()]);
