interface Patient {
  id: number;
  name: string;
  ward: string;
}

type PatientRecord = Patient & angular.resource.IResource<Patient>;

interface PatientResource extends angular.resource.IResourceClass<PatientRecord> {
  update(patient: Patient): PatientRecord;
}

angular
  .module('clinic')
  .factory('Patient', [
    '$resource',
    'API_ROOT',
    ($resource: angular.resource.IResourceService, apiRoot: string) =>
      $resource(`${apiRoot}/patients/:id`, { id: '@id' }, { update: { method: 'PUT' } }),
  ]);
