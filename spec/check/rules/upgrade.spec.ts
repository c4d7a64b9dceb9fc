/* eslint-disable @typescript-eslint/no-this-alias -- Apps write `vm = this`. */
{
  const options = { target: '1.8' };
  const bound = (controller) => ({
    options,
    define: (app) => app.component('a', { bindings: { user: '<' }, controller }),
  });

  describeRule('upgrade', {
    refuses: [
      [
        '.success on $http',
        {
          options,
          controller: function ($http) {
            this.load = () => $http.get('/').success(angular.noop).error(angular.noop);
          },
        },
        'success',
      ],
      [
        '.error on what a service hands on',
        {
          options,
          controller: function (Api) {
            this.load = () => Api.load().error(angular.noop);
          },
          define: (app) => app.factory('Api', ($http) => ({ load: () => $http.get('/') })),
        },
        'error',
      ],
      [
        'a binding in the constructor',
        bound(function () {
          this.name = this.user.name;
        }),
        'user',
      ],
      [
        'a binding in a function that the constructor calls',
        bound(function () {
          const vm = this;
          activate();
          function activate() {
            vm.name = vm.user.name;
          }
        }),
        'user',
      ],
    ],
    allows: [
      [
        'a binding in $onInit, and a default',
        bound(function () {
          this.user = this.user || {};
          this.$onInit = () => this.user.name;
        }),
      ],
      [
        '.success where a decorator adds it',
        {
          options,
          controller: function ($http) {
            this.load = () => $http.get('/').success(angular.noop);
          },
          define: (app) =>
            app.decorator(
              '$q',
              ($delegate) => (
                (Object.getPrototypeOf($delegate.when()).success = angular.noop),
                $delegate
              ),
            ),
        },
      ],
      [
        '.success of something else',
        {
          options,
          controller: function ($log, toast) {
            this.load = () => $log.error(toast.create().success());
          },
          define: (app) => app.value('toast', {}),
        },
      ],
      ...(angular.version.minor === 5
        ? [
            [
              'both on 1.5, with no target',
              {
                ...bound(function () {
                  this.name = this.user.name;
                }),
                options: {},
              },
            ],
          ]
        : []),
    ],
  });
}
