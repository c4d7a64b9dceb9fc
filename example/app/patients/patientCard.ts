class PatientCardController {
  static $inject = ['Session'];

  patient!: Patient;
  onRename!: (locals: { name: string }) => void;
  onDischarge!: () => void;
  /** The name while it is being edited. */
  draft?: string;

  constructor(public session: Session) {}

  save(): void {
    this.onRename({ name: this.draft ?? '' });
    this.draft = undefined;
  }
}

angular.module('clinic').component('patientCard', {
  bindings: { patient: '<', onRename: '&', onDischarge: '&' },
  controller: PatientCardController,
  templateUrl: 'patients/patientCard.html',
});
