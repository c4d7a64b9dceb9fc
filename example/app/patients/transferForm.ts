class TransferFormController {
  static $inject = ['Confirmation', 'Patient'];

  patients: Patient[] = [];
  patient?: Patient;
  ward = '';
  outcome = '';
  isBusy = false;

  constructor(
    private confirmation: Confirmation,
    private Patient: PatientResource,
  ) {}

  submit(): void {
    const { patient, ward } = this;
    if (!patient || this.isBusy) return;
    this.isBusy = true;
    this.confirmation
      .ask(`Move ${patient.name} to ${ward}?`)
      .then((isYes) => (isYes ? this.transfer(patient, ward) : ''))
      .catch(({ status }) => `The server could not do that (${status}).`)
      .then((outcome) => (this.outcome = outcome))
      .finally(() => (this.isBusy = false));
  }

  private transfer(patient: Patient, ward: string): angular.IPromise<string> {
    return this.Patient.update({ ...patient, ward }).$promise.then(() => {
      patient.ward = ward;
      return `${patient.name} is now in ${ward}.`;
    });
  }
}

angular.module('clinic').component('transferForm', {
  bindings: { patients: '<' },
  controller: TransferFormController,
  templateUrl: 'patients/transferForm.html',
});
