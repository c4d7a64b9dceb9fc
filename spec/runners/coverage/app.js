const outside = ($http) => $http.get('/rates');

angular
  .module('covered', [])
  .factory('Rates', ($http) => {
    const base = $http.defaults ? 'EUR' : 'USD';
    return { base, load: () => outside($http) };
  })
  .factory('Spied', () => {
    return { go() {} };
  })
  .factory('Till', (Rates, Spied) => {
    return { open: () => [Spied.go(), Rates.load()] };
  });
