describe('the patient list', () => {
  describe('controller', () => {
    const build = () => mox.subject<PatientListController>('PatientListController');

    it('is busy until the patients are loaded', () => {
      const list = build();
      mox.flush();

      expect(list.isBusy).toBe(true);
    });

    it('has the patients once they are loaded', () => {
      const patients = getMockData<Patient[]>('patients.json');
      mox.setupResults(() => ({ PatientService: { list: mox.resolves(patients) } }));
      const list = build();
      mox.flush();

      expect(list.patients).toHaveLength(2);
      expect(list.isBusy).toBe(false);
    });
  });

  describe('page', () => {
    it('says so when the server fails', () => {
      mox.setupResults(() => ({ PatientService: { list: mox.rejects({ status: 503 }) } }));

      expect(mox.subject('/patients').query('.error')).toHaveText(/503/);
    });
  });

  describe('view', () => {
    const render = (list: Partial<PatientListController>) =>
      addSelectors(compileTemplate('patients/list.html', createScope({ list })), {
        cards: { repeater: 'patient-card' },
        emptyNote: '.empty',
        error: { selector: '.error', children: ['message', 'retry'] },
      });

    beforeEach(() => {
      mox
        .module('clinic')
        .mockServices('Session')
        .mockDirectives('clinicPanel', 'patientCard')
        .run();
    });

    it('has a card for each patient', () => {
      const patients = getMockData<Patient[]>('patients.json');
      const view = render({ patients });

      expect(view.cards()).toHaveLength(2);
      expect(view.cards(1)).toContainIsolateScope({ patient: patients[1] });
      expect(view.emptyNote()).not.toExist();
    });

    it('shows an error in place of the empty list', () => {
      const view = render({ patients: [], error: 'Offline' });

      expect(view.error().message()).toHaveText('Offline');
      expect(view.emptyNote()).not.toExist();
    });
  });
});
