class PatientService {
  static $inject = ['Patient', 'Analytics'];

  constructor(
    private Patient: PatientResource,
    private analytics: Analytics,
  ) {}

  list(): angular.IPromise<Patient[]> {
    return this.Patient.query({ _sort: 'name' }).$promise;
  }

  admit(name: string): angular.IPromise<Patient> {
    this.analytics.track('admit');
    return this.Patient.save({ name: name.trim(), ward: 'Intake' }).$promise;
  }

  rename(patient: Patient, name: string): angular.IPromise<Patient> {
    return this.Patient.update({ ...patient, name }).$promise;
  }

  discharge(patient: Patient): angular.IPromise<unknown> {
    this.analytics.track('discharge');
    return this.Patient.delete({ id: patient.id }).$promise;
  }
}

angular.module('clinic').service('PatientService', PatientService);
