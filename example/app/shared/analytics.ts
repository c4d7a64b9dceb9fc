class Analytics {
  static $inject = ['$log'];

  constructor(private $log: angular.ILogService) {}

  track(event: string): void {
    this.$log.debug('analytics:', event);
  }
}

angular.module('clinic').service('Analytics', Analytics);
