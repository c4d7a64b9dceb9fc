// The clinic's server, for the specs and for the demo page alike.

interface FacadeItems {
  patient: Patient;
}

Facade.define(() => {
  Facade.resource<Patient>({
    name: 'patient',
    url: '/api/patients',
    dialect: 'json-server',
  }).addItems([
    { id: 1, name: 'Ada Sample', ward: 'Cardiology' },
    { id: 2, name: 'Cleo Test', ward: 'Neurology' },
    { id: 3, name: 'Ben Example', ward: 'Intake' },
  ]);

  Facade.resource({ name: 'session', url: '/api/session' }).addRoute({
    method: 'GET',
    route: '',
    callback: () => [200, { name: 'Test User', role: 'admin' }],
  });
});
