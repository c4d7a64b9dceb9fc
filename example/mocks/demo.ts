// The app as the demo page starts it: with the mock backend in place of a server.

// Its own module, listed before 'clinic', so that the backend is up before the app's run block.
angular
  .module('clinic.mocks', ['fake', 'hackstack'])
  .config([
    'FakeConfigProvider',
    (config: import('../../types').FakeConfigProvider) => config.set('DELAY', 600),
  ])
  .run(() => Facade.initialize());

angular.module('clinic.demo', ['clinic.mocks', 'clinic', 'clinic.fixtures']);
