angular
  .module('kiosk')
  .factory('Prices', ($http) => ({ find: () => $http.get('/prices?size=2&kind=tea') }))
  .component('priceTag', {
    bindings: { amount: '<' },
    templateUrl: 'priceTag.html',
    controller: function (CURRENCY) {
      this.currency = CURRENCY;
    },
  });
