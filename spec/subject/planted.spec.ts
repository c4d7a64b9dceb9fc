describe('describeApp with placeholders, on the example app,', () => {
  /** Each gives a unit that is added to the app: sound, or with one fault. `word` is a name that nothing has. */
  const controller = (body) =>
    `controller('planted', ['$scope', 'PatientService', function ($scope, service) { ${body} }])`;
  const routes = (calls) =>
    `config(['$routeProvider', ($routeProvider) => $routeProvider${calls}])`;
  const parent = `directive('wards', () => ({ controller: function () { this.add = () => 1; this.beds = []; } }))`;
  const child = (required, method) =>
    `${parent}.component('planted', { require: { wards: '^${required}' }, controller: function () { this.$onInit = () => this.wards.${method}(); } })`;
  const PLANTS = {
    'a missing return': (word, isSound) =>
      `factory('Lists', ['PatientService', (service) => ({ ${word}() { ${isSound ? 'return' : ''} service.list(); } })])
        .controller('planted', ['Lists', function (lists) { lists.${word}().then(() => 1); }])`,
    'success on a promise': (word, isSound) =>
      `factory('Lists', ['$http', ($http) => ({ raw: () => $http.get('/a'), all: () => $http.get('/a').then(() => 1) })])
        .controller('planted', ['Lists', function (lists) {
          if (angular.version.minor < 6) lists.raw().success(() => 1);
          lists.all().${isSound ? 'then' : 'success'}(() => 1);
        }])`,
    'forEach on a promise': (word, isSound) =>
      controller(`service.list().${isSound ? 'then' : 'forEach'}(() => 1);`),
    'a call before its function': (word, isSound) =>
      controller(`$scope.${word}(); $scope.${isSound ? 'other' : word} = () => 1;`) +
      `.controller('Above', ['$scope', function ($scope) { $scope.${word} = () => 2; }])`,
    "a page's value that nothing gives": (word, isSound) =>
      `${controller(`$scope.filter = {}; this.q = $scope.${isSound ? 'filter' : word}.q;`)}.${routes(".when('/p', { template: '', controller: 'planted' })")}`,
    'a method that the parent lacks': (word, isSound) => child('wards', isSound ? 'add' : word),
    'data that the parent lacks': (word, isSound) =>
      child('wards', `${isSound ? 'beds' : word}.push`),
    'a parent that does not exist': (word, isSound) => child(isSound ? 'wards' : word, 'add'),
    'an unknown dependency of a route that another hides': (word, isSound) =>
      routes(
        `.when('/patients/planted', { template: '', controller: ['${isSound ? 'Session' : word}', function () {}] })`,
      ),
    'a redirect to no state': (word, isSound) =>
      `config(['$stateProvider', (states) => void states.state('home', { template: '' }).state('planted', { redirectTo: '${isSound ? 'home' : word}' })])`,
  };

  Object.entries(PLANTS).forEach(([fault, plant], at) => {
    const [[build, word]] = fc.sample(
      fc.tuple(fc.constantFrom(...BUILDS), fc.stringMatching(/^z[a-z]{5}$/)),
      { seed: 30 + at, numRuns: 1 },
    );
    for (const isSound of [true, false]) {
      const name = `clinic.planted${at}${isSound}`;
      new Function(CLINIC.code[build].replace(/(['"])clinic\1/g, `'${name}'`))();
      const app = angular.module(name).run([
        '$templateCache',
        ($templateCache) => {
          for (const [url, html] of Object.entries(CLINIC.templates)) $templateCache.put(url, html);
        },
      ]);
      if (fault.endsWith('state')) app.requires.push('ui.router');
      new Function('app', `app.${plant(word, isSound)}`)(app);
      const bodies = {};
      const titles = declaredBy(
        () => mox.describeApp(name, { placeholders: true, pages: true }),
        bodies,
      );

      it(`${isSound ? 'passes without' : 'fails for'} ${fault}`, async () => {
        const built = bodies[titles.find((title) => title.endsWith('planted'))]();
        await (isSound
          ? expectAsync(built).toBeResolved()
          : expectAsync(built).toBeRejectedWithError(new RegExp(`${word}|then|success|forEach`)));
      });
    }
  });
});
