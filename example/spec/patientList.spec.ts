describe('the patient list', () => {
  beforeEach(() => {
    mox.module('clinic').mockServices('Session');
  });

  describe('controller', () => {
    it('has the patients once they are loaded', () => {
      mox
        .mockServices('PatientService')
        .setupResults(() => ({
          PatientService: { list: promise(getMockData<Patient[]>('patients.json')) },
        }))
        .run();
      const scope = createScope();
      const list = createController<PatientListController>('PatientListController');
      expect(list.isBusy).toBe(true);

      scope.$apply();

      expect(list.patients).toHaveLength(2);
      expect(list.isBusy).toBe(false);
    });

    it('says so when the server fails', () => {
      mox
        .mockServices('PatientService')
        .setupResults(() => ({ PatientService: { list: reject({ status: 503 }) } }))
        .run();
      const list = createController<PatientListController>('PatientListController');

      mox.flush();

      expect(list.error).toContain('503');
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
      mox.mockDirectives('clinicPanel', 'patientCard').run();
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
