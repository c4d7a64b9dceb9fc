// Scenarios for the specs (`.fixture('empty')`) and for the demo page (`?fixtureName=empty`).

angular.module('clinic.fixtures', ['clinic', 'zelda']).run([
  '$zelda',
  ($zelda: import('../../types').Zelda) => {
    $zelda.mock('PatientService', (fixture) => {
      // No answers, so the real service does the work.
      fixture('default', () => {});

      fixture('empty', (_whenGet, when) => when('list').respond([]));

      fixture('read only', (_whenGet, when) => when('discharge').respondWithError({ status: 403 }));

      fixture('server down', (_whenGet, when) => {
        for (const method of ['list', 'admit', 'rename', 'discharge']) {
          when(method).respondWithError({ status: 503 });
        }
      });
    });
  },
]);
