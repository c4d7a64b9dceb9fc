angular.module('clinic').component('clinicPanel', {
  bindings: { heading: '@' },
  transclude: true,
  template: '<section><h2>{{ $ctrl.heading }}</h2><div ng-transclude></div></section>',
});
