describe('PatientService', () => {
  let service: PatientService;

  beforeEach(() => {
    service = mox
      .setupResults(() => ({
        Patient: {
          query: mox.resolves(getMockData<Patient[]>('patients.json')),
          save: mox.resolves({ id: 3, name: 'Cleo Test' }),
          delete: mox.rejects({ status: 403 }),
        },
      }))
      .subject('PatientService');
  });

  it('lists the patients by name', async () => {
    const patients = await mox.settle(service.list());

    expect(patients).toEqual(getMockData<Patient[]>('patients.json'));
    expect(mox.get.Patient.query).toHaveBeenCalledOnceWith({ _sort: 'name' });
  });

  it('admits a patient to Intake, and tracks that', () => {
    const admitted = service.admit(' Cleo Test ');

    expect(admitted).toResolveWith(jasmine.objectContaining({ id: 3 }));
    expect(mox.get.Patient.save).toHaveBeenCalledWith({ name: 'Cleo Test', ward: 'Intake' });
    expect(mox.get.Analytics.track).toHaveBeenCalledWith('admit');
  });

  it('passes on a refusal to discharge', () => {
    const [ada] = getMockData<Patient[]>('patients.json');

    expect(service.discharge(ada)).toRejectWith({ status: 403 });
  });
});
