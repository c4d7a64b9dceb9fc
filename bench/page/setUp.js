// What a spec's set-up and clean-up cost.

const SPECS_IN_A_SAMPLE = 10;
const DEPENDENCIES = ['Service0', 'Service500', 'Service1000'];
const METHODS = Array.from({ length: 10 }, (_, at) => `method${at}`);

/** 1,500 services and 500 components, in 50 modules. */
function defineApp(scale) {
  const features = Array.from({ length: 50 * scale }, (_, at) =>
    angular.module(`feature${at}`, []),
  );
  for (let at = 0; at < 1500 * scale; at++) {
    const create = () => Object.fromEntries(METHODS.map((name) => [name, () => at]));
    features[Math.floor(at / 30)].factory(`Service${at}`, ['$q', create]);
  }
  for (let at = 0; at < 500 * scale; at++) {
    features[Math.floor(at / 10)].component(`widget${at}`, {
      bindings: { value: '<' },
      template: '<p>{{ $ctrl.value }}</p>',
      controller: [`Service${at}`, function () {}],
    });
  }
  angular
    .module(
      'app',
      features.map(({ name }) => name),
    )
    .factory('Subject', [
      ...DEPENDENCIES,
      (...all) => ({ work: () => all.map((one) => one.method0()) }),
    ]);
}

/** The same on each side: the subject calls one method of each mock, of which one has a result. */
function exercise(subject, mock) {
  mock.method0.and.returnValue('mocked');
  expect(subject.work().join()).toBe('mocked,,');
  atPeak();
}

window.byHand = (scale, count = SPECS_IN_A_SAMPLE) => {
  defineApp(scale);
  specs(count, () => {
    module('app', ($provide) => {
      for (const name of DEPENDENCIES) $provide.value(name, jasmine.createSpyObj(name, METHODS));
    });
    inject((Subject, Service0) => exercise(Subject, Service0));
  });
};

window.isolating = (scale, count = SPECS_IN_A_SAMPLE) => {
  defineApp(scale);
  specs(count, () => {
    mox.module('app').isolate('Subject').run();
    exercise(mox.inject('Subject'), mox.get.Service0);
  });
};

/** One spec, with the microtasks that it leads to. */
const alone = (work) => (scale) => {
  work(scale, 1);
  afterEach(async () => {
    for (let round = 0; round < 20; round++) await undefined;
  });
};
window.byHandOnce = alone(byHand);
window.isolatingOnce = alone(isolating);

window.mockingServices = (scale) => {
  defineApp(scale);
  specs(SPECS_IN_A_SAMPLE, () => {
    mox
      .module('app')
      .mockServices(...DEPENDENCIES)
      .run();
    exercise(mox.inject('Subject'), mox.get.Service0);
  });
};

// The smallest of apps, so that nothing hides what the bundle adds.
window.plainSpec = () => {
  angular.module('app', []).factory('load', ['$http', ($http) => () => $http.get('/a')]);
  specs(SPECS_IN_A_SAMPLE, () => {
    module('app');
    inject((load, $httpBackend) => {
      let status;
      $httpBackend.expectGET('/a').respond(204);
      load().then((response) => (status = response.status));
      $httpBackend.flush();
      expect(status).toBe(204);
    });
  });
};

/** An app of 100 components, each with a template of 20 rows. */
window.checking = (scale) => {
  const app = angular.module('checked', []);
  const row =
    '<li ng-repeat="line in $ctrl.lines" ng-click="$ctrl.pick(line)">{{ line.name | uppercase }}</li>';
  for (let at = 0; at < 100 * scale; at++) {
    app.component(`list${at}`, {
      template: `${row.repeat(20)}<list${at >> 1} lines="$ctrl.lines"></list${at >> 1}>`,
      bindings: { lines: '<' },
      controller: new Function(`this.pick = () => ${at};`),
    });
  }
  specs(1, () => expect(mox.findFaults('checked')).toEqual([]));
};

/** One template that reads 500 names which its controller has, and 500 which it lacks. */
window.checkingFaults = (scale) => {
  const numbers = Array.from({ length: 500 * scale }, (_none, at) => at);
  angular.module('faulty', []).component('sheet', {
    template: numbers.map((at) => `<p>{{ $ctrl.cell${at} }} {{ $ctrl.gone${at} }}</p>`).join('\n'),
    controller: new Function(numbers.map((at) => `this.cell${at} = 1;`).join('\n')),
  });
  specs(1, () => expect(mox.findFaults('faulty').length).toBe(numbers.length));
};
