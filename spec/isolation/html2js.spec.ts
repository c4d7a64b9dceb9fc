describe('templates that html2js has put into modules', () => {
  /** Runs what karma-ng-html2js-preprocessor writes. */
  const html2js = (module, url, html) =>
    new Function(
      'module',
      `module.run(['$templateCache', function($templateCache) {
        $templateCache.put('${url}',\n    '${html}\\n' +\n    '');
      }]);`,
    )(module);

  html2js(angular.module('loose/own.html', []), 'loose/own.html', '<p>own {{ $ctrl.sum }}</p>');
  const shared = angular.module('looseTemplates', []);
  html2js(shared, 'loose/first.html', '<p>first</p>');
  html2js(shared, 'loose/page.html', "<p>it\\'s a page</p>");
  html2js(angular.module('looseFeature', []).value('more', 1), 'loose/feature.html', '<p></p>');

  const shop = defineApp(
    (app) =>
      app
        .component('own', {
          templateUrl: 'loose/own.html',
          controller: function () {
            this.sum = 3;
          },
        })
        .config(($routeProvider) => {
          $routeProvider.when('/page', { templateUrl: 'loose/page.html' });
        }),
    ['ngRoute'],
  );

  it('are checked', () => {
    expect(mox.findFaults(shop)).toEqual([]);
    const controller = function () {};
    expect(
      faultsOf((app) => app.component('a', { templateUrl: 'loose/own.html', controller })),
    ).toEqual(['error name sum']);
  });

  it("don't count in a module that has more, which the app must require", () =>
    expect(faultsOf((app) => app.component('a', { templateUrl: 'loose/feature.html' }))).toEqual([
      'error template loose/feature.html',
    ]));

  it('are rendered by subject', () => {
    mox.module(shop).subject('own');
    expect(document.body.textContent).toContain('own 3');
  });

  it('are rendered by visit', async () => {
    await mox.module(shop).visit('/page');
    expect(document.body.textContent).toContain("it's a page");
  });

  it('are there under isolate, beside a backend', () => {
    mox
      .module(shop)
      .isolate('own')
      .backend(() => Facade.resource({ name: 'sum', url: '/sums' }))
      .run();
    expect(mox.inject('$templateCache').get('loose/first.html')).toBe('<p>first</p>\n');
  });

  it("give way to the spec's own answer", () => {
    mox.module(shop).isolate('own').run();
    mox.inject('$httpBackend').whenGET('loose/own.html').respond('<p>served</p>');
    expect(mox.inject('$templateCache').get('loose/own.html')).toBeUndefined();
  });

  it('are left out of a chain that only loads modules', () => {
    mox.module(shop).run();
    expect(mox.inject('$templateCache').get('loose/own.html')).toBeUndefined();
  });
});
