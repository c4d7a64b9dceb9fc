class PatientListController {
  static $inject = ['PatientService'];

  patients: Patient[] = [];
  newName = '';
  isBusy = false;
  error = '';

  constructor(private patientService: PatientService) {
    this.load();
  }

  load(): void {
    this.track(
      () => this.patientService.list(),
      (patients) => (this.patients = patients),
    );
  }

  admit(): void {
    this.track(
      () => this.patientService.admit(this.newName),
      (patient) => {
        this.patients.push(patient);
        this.newName = '';
      },
    );
  }

  rename(patient: Patient, name: string): void {
    this.track(
      () => this.patientService.rename(patient, name),
      (saved) => (patient.name = saved.name),
    );
  }

  discharge(patient: Patient): void {
    this.track(
      () => this.patientService.discharge(patient),
      () => {
        this.patients = this.patients.filter((other) => other !== patient);
      },
    );
  }

  private track<T>(send: () => angular.IPromise<T>, onSuccess: (result: T) => unknown): void {
    // One request at a time, so that a double click doesn't send a write twice.
    if (this.isBusy) return;
    this.isBusy = true;
    this.error = '';
    send()
      .then(onSuccess)
      .catch(({ status }) => (this.error = `The server could not do that (${status}).`))
      .finally(() => (this.isBusy = false));
  }
}

angular.module('clinic').controller('PatientListController', PatientListController);
