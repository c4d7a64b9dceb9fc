describe('PatientService', () => {
  beforeEach(() => {
    mox
      .module('clinic')
      .mockServices('Session', 'Analytics', 'Patient')
      .setupResults(() => ({
        Patient: {
          query: resourceResult(getMockData<Patient[]>('patients.json')),
          save: resourceResult({ id: 3, name: 'Cleo Test' }),
          delete: rejectingResourceResult({ status: 403 }),
        },
      }))
      .run();
  });

  it('lists the patients by name', () => {
    expect(mox.inject('PatientService').list()).toResolveWith(getMockData('patients.json'));
    expect(mox.get.Patient.query).toHaveBeenCalledTimes(1);
  });

  it('admits a patient to Intake, and tracks that', () => {
    const admitted = mox.inject('PatientService').admit(' Cleo Test ');

    expect(admitted).toResolveWith(jasmine.objectContaining({ id: 3 }));
    expect(mox.get.Patient.save).toHaveBeenCalledWith({ name: 'Cleo Test', ward: 'Intake' });
    expect(mox.get.Analytics.track).toHaveBeenCalledWith('admit');
  });

  it('passes on a refusal to discharge', () => {
    const [ada] = getMockData<Patient[]>('patients.json');

    expect(mox.inject('PatientService').discharge(ada)).toRejectWith({ status: 403 });
  });
});
