describe('PatientService', () => {
  beforeEach(() => {
    mox
      .module('clinic')
      .isolate('PatientService')
      .setupResults(() => ({
        Patient: {
          query: mox.resolves(getMockData<Patient[]>('patients.json')),
          save: mox.resolves({ id: 3, name: 'Cleo Test' }),
          delete: mox.rejects({ status: 403 }),
        },
      }))
      .run();
  });

  it('lists the patients by name', async () => {
    const patients = await mox.settle(mox.inject('PatientService').list());

    expect(patients).toEqual(getMockData<Patient[]>('patients.json'));
    expect(mox.get.Patient.query).toHaveBeenCalledOnceWith({ _sort: 'name' });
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
