describe('a busy clinic whose records are read only', () => {
  beforeEach(() => {
    mox
      .module('clinic.fixtures')
      .mockServices('Analytics')
      .backend(() =>
        Facade.resources.patient.generate(40, { name: { type: 'name' } }, { ward: 'Intake' }),
      )
      .fixture('read only')
      .run();
  });

  it('lists all patients, and refuses to discharge one', () => {
    const list = createController<PatientListController>('PatientListController');
    mox.flush();

    list.discharge(list.patients[0]);
    mox.flush();

    expect(list.patients).toHaveLength(43);
    expect(list.error).toContain('403');
    expect(mox.get.Analytics.track).not.toHaveBeenCalled();
  });
});
