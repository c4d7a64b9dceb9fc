/* global angular */
// One set of method forms. scripts/karma/builds.js puts it through each compiler, with MODULE as the module's name.

class Base {
  constructor($http) {
    this.http = $http;
    this.inheritedArrow = () => this.http.get('/a');
  }
  get() {
    return this.http.get('/a');
  }
  count() {
    return 1;
  }
}

class Api extends Base {
  static $inject = ['$http', '$q'];
  #q;
  user = null;
  arrowField = () => this.http.get('/a');
  asyncField = async () => {};

  constructor($http, $q) {
    super($http);
    this.#q = $q;
    this.rebound = this.rebound.bind(this);
  }
  get client() {
    return this.http;
  }
  get() {
    return super.get();
  }
  count() {
    return super.count();
  }
  viaPrivate() {
    return this.#q.when();
  }
  viaGetter() {
    return this.client.get('/a');
  }
  rebound() {
    return this.http.get('/a');
  }
  async native(id = 1) {
    await id;
  }
  spread() {
    const parts = { close() {} };
    return { ...parts, result: this.http.get('/a') };
  }
  logIn() {
    this.user = this.http.get('/me');
  }
  currentUser() {
    return this.user;
  }
}

class Made {
  #http;
  constructor(http) {
    this.#http = http;
  }
  viaPrivate() {
    return this.#http.get('/a');
  }
}

angular
  .module('MODULE', [])
  .service('Api', Api)
  .factory('Made', ['$http', ($http) => new Made($http)])
  .factory('Plain', [
    '$http',
    ($http) => {
      const client = {
        load() {
          return $http.get('/a');
        },
      };
      async function declared() {}
      return {
        bound: client.load.bind(client),
        declared,
        arrow: async () => {},
        async method() {},
        spread: () => ({ close() {}, ...client }),
        data: () => ({ ...{ a: 1 }, b: 2 }),
      };
    },
  ])
  .factory('User', ['Api', 'Made', 'Plain', (Api, Made, Plain) => ({ Api, Made, Plain })]);
