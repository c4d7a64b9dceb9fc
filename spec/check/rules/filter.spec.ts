describeRule('filter', {
  refuses: [['one in the page', { page: '<body ng-app="APP">{{ 1 | curency }}' }, 'curency']],
  allows: [
    [
      "the app's own",
      {
        template: '{{ 1 | twice | number }}',
        define: (app) => app.filter('twice', () => (n) => n * 2),
      },
    ],
  ],
  doubts: [
    [
      'one that is registered later',
      {
        template: '{{ 1 | twice }}',
        define: (app) =>
          app.provider('Lazy', function ($filterProvider) {
            this.$get = () => (name, fn) => $filterProvider.register(name, fn);
          }),
      },
    ],
  ],
});
