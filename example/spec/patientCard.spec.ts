describe('patientCard', () => {
  const patient = { id: 1, name: 'Ada Sample', ward: 'Intake' };
  const mountCard = () =>
    mox.subject<PatientCardController>('patientCard', { kind: 'component', bindings: { patient } });

  describe('for a nurse', () => {
    it("shows the patient's initials, and follows a change", () => {
      const card = mountCard();
      expect(card.query('.initials')).toHaveText('AS');

      card.setBindings({ patient: { ...patient, name: 'Ben Example' } });
      expect(card.query('.initials')).toHaveText('BE');
    });

    it('passes a new name on', () => {
      const card = mountCard();

      card.click('.edit');
      card.type('input', 'Ada Renamed');
      card.click('.save');

      expect(card.ctrl.onRename).toHaveBeenCalledOnceWith({ name: 'Ada Renamed' });
    });

    it('has no button to discharge', () => {
      expect(mountCard().query('.discharge')).not.toExist();
    });
  });

  it('lets an admin discharge', () => {
    mox.mockServices(['Session', 'admin']);
    const card = mountCard();

    card.click('.discharge');

    expect(card.ctrl.onDischarge).toHaveBeenCalled();
  });
});
