class Session {
  static $inject = ['$http', 'API_ROOT'];

  user?: { name: string; role: string };

  constructor(
    private $http: angular.IHttpService,
    private apiRoot: string,
  ) {}

  load(): angular.IPromise<void> {
    return this.$http.get<Session['user']>(`${this.apiRoot}/session`).then(({ data }) => {
      this.user = data;
    });
  }

  canDischarge(): boolean {
    return this.user?.role === 'admin';
  }
}

angular.module('clinic').service('Session', Session);
