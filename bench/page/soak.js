// Specs that isolate, mount and use Facade, and what they leave behind.

const injectors = [];

window.soaking = (count) => {
  angular
    .module('garage', [])
    .value('prices', { format: (price) => `${price} EUR` })
    .factory('Cars', ['$http', ($http) => ({ list: () => $http.get('/cars') })])
    .factory('Analytics', () => ({ track() {} }))
    .component('carBadge', { bindings: { car: '<' }, template: '<b>{{ $ctrl.car.make }}</b>' })
    .component('carList', {
      bindings: { onPick: '&' },
      template: `<p ng-repeat="car in $ctrl.cars track by car.id" ng-click="$ctrl.onPick({ car })">
        <car-badge car="car"></car-badge></p><input ng-model="$ctrl.search">`,
      controller: function (Cars, Analytics, prices, $interval) {
        this.$onInit = async () => {
          Analytics.track(prices.format(1));
          $interval(() => {}, 1000);
          this.cars = (await Cars.list()).data;
        };
      },
    });
  Facade.define(() =>
    Facade.resource({ name: 'car', url: '/cars' }).generate(5, { make: { type: 'company' } }),
  );

  specs(count, async () => {
    mox.module('garage').isolate('carList').keep('Cars').backend().run();
    injectors.push(new WeakRef(mox.inject('$injector')));
    const view = mox.mount('carList');
    await mox.settle();
    view.type('input', 'a');
    view.click('p');
    expect(view.ctrl.onPick).toHaveBeenCalledWith({ car: Facade.db.car.find(1) });
  });
};

window.leftBehind = async () => {
  // angular-mocks holds the last injector until the next spec begins.
  module.$$beforeEach.call({});
  module.$$afterEach();
  // A WeakRef holds its target until the task that made it is over.
  await new Promise((resolve) => setTimeout(resolve));
  const canCollect = heap() !== undefined;
  const alive = injectors.splice(0).filter((injector) => canCollect && injector.deref());
  injectors.push(...alive);
  return {
    nodes: document.querySelectorAll('*').length,
    cached: Object.keys(angular.element.cache).length,
    injectors: canCollect ? alive.length : undefined,
    heap: heap(),
  };
};
