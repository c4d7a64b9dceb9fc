// jsdom has no history in a frame to compare with.
('navigation' in window ? describe : xdescribe)(
  'visit, beside angular.bootstrap in a frame,',
  () => {
    const FOLDER = '/base/spec/fixtures/';
    const BASE = `${FOLDER}shop/`;

    /** It runs in the frame too, so it uses nothing from around it. */
    function defineShop(angular, name, { router, isHtml5, startsLate }) {
      const pages = {
        '/a': { template: 'A {{ outer }} {{ inner }}' },
        '/b': { template: '<b ng-init="$root.open = false; $root.title = \'Bee\'">B</b>' },
        '/broken': { template: 'never', resolve: { gone: ['Missing', (missing) => missing] } },
        '/refused': { template: 'never', resolve: { no: ['$q', ($q) => $q.reject('refused')] } },
      };
      const app = angular
        .module(name, [router])
        .controller('Outer', ['$scope', ($scope) => void ($scope.outer = 'out')])
        .controller('Inner', [
          '$scope',
          '$window',
          function ($scope, $window) {
            $scope.inner = `${$scope.outer}-in`;
            $scope.cancel = () => $window.history.back();
          },
        ])
        .config([
          '$locationProvider',
          (provider) => void provider.html5Mode(isHtml5).hashPrefix('!'),
        ]);
      if (router === 'ngRoute')
        return void app.config([
          '$routeProvider',
          (provider) => {
            for (const [url, page] of Object.entries(pages)) provider.when(url, page);
            provider.when('/old', { redirectTo: '/b' });
          },
        ]);
      app.config([
        '$stateProvider',
        '$urlRouterProvider',
        (states, urls) => {
          for (const [url, page] of Object.entries(pages))
            states.state(url.slice(1), { url, ...page });
          urls.when('/old', '/b');
          if (startsLate) urls.deferIntercept();
        },
      ]);
      if (startsLate)
        app.run([
          '$timeout',
          '$urlRouter',
          ($timeout, urls) => $timeout(() => (urls.listen(), urls.sync()), 5),
        ]);
    }

    const LINKS = { a: '/a', b: '/b', old: '/old', broken: '/broken', refused: '/refused' };

    function shellOf({ router, isHtml5, hasOuter, appOn, hasTitle, isStrict }, name) {
      const href = (path) => (isHtml5 ? BASE + path.slice(1) : `#!${path}`);
      const app = (element) =>
        appOn === element ? `ng-app="${name}" ${isStrict ? 'ng-strict-di' : ''}` : '';
      const hashLinks = `<a id="self" target="_self" href="#!/b">s</a><a id="stopped" ng-click="$event.stopPropagation()" href="#!/a">t</a>`;
      return `<html ${app('html')} ${hasOuter ? 'ng-controller="Outer"' : ''}><head>
      ${isHtml5 ? `<base href="${BASE}">` : ''}${hasTitle ? `<title ng-bind="title || 'None'">Plain</title>` : ''}</head>
      <body ${app('body')} ng-init="$root.open = true"><main ng-controller="Inner"><i ng-if="open">menu</i>
      ${Object.entries(LINKS)
        .map(([id, path]) => `<a id="${id}" href="${href(path)}">${id}</a>`)
        .join('')}
      ${isHtml5 ? '' : hashLinks}<button id="cancel" ng-click="cancel()"></button>
      <p ${router === 'ngRoute' ? 'ng-view' : 'ui-view'}></p></main></body></html>`;
    }

    const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const tidy = (text) => text.replace(/\s+/g, ' ').trim();

    async function inFrame(settings, name) {
      const frame = document.body.appendChild(document.createElement('iframe'));
      const loaded = (element) => new Promise((resolve) => (element.onload = resolve));
      await loaded(Object.assign(frame, { src: `${FOLDER}blank.html` }));
      const page = frame.contentWindow;
      for (const { src } of [...document.scripts].filter((one) =>
        /\/angular(-route|-ui-router)?(\.min)?\.js/.test(one.src),
      ))
        await loaded(
          page.document.head.appendChild(
            Object.assign(page.document.createElement('script'), { src }),
          ),
        );
      const { documentElement } = page.document;
      page.history.replaceState(null, '', settings.isHtml5 ? `${BASE}a` : '#!/a');
      documentElement.replaceWith(
        new DOMParser().parseFromString(shellOf(settings, name), 'text/html').documentElement,
      );
      page.eval(`(${defineShop})`)(page.angular, name, JSON.parse(JSON.stringify(settings)));
      let hasFault = false;
      page.console.error = (error) => (hasFault ||= /Missing/.test(error?.detail ?? error));
      const injector = page.angular.bootstrap(page.document.querySelector('[ng-app]'), [name], {
        strictDi: settings.isStrict,
      });
      for (const event of ['$routeChangeError', '$stateChangeError'])
        injector.get('$rootScope').$on(event, (...args) => page.console.error(args.pop()));

      const seen = [];
      let [entries, at] = [1, 0];
      page.navigation.addEventListener('currententrychange', ({ navigationType }) => {
        if (navigationType === 'push') entries = ++at + 1;
        if (navigationType === 'traverse') at--;
      });
      const note = async (isReady = () => true) => {
        do await sleep(30);
        while (!isReady());
        seen.push([
          tidy(page.document.body.textContent),
          injector.get('$location').url(),
          page.document.title,
          hasFault,
          entries,
        ]);
        hasFault = false;
      };
      await note(() => page.document.querySelector('p').textContent !== '');
      const clicked = [];
      for (const id of settings.clicks) {
        const [element, before] = [page.document.getElementById(id), at];
        // From the first entry, the browser would leave the runner's page.
        if (!element || (id === 'cancel' && at === 0)) continue;
        clicked.push(id);
        element.click();
        await note(() => id !== 'cancel' || at < before);
        // The routers put the URL back in ways that race with a browser's events.
        if (/broken|refused/.test(id)) break;
      }
      frame.remove();
      return { seen, clicked };
    }

    async function underVisit(settings, name, clicks) {
      const { title } = document;
      defineShop(angular, name, settings);
      const page = await mox.module(name).visit('/a', { template: shellOf(settings, name) });
      const note = (hasFault) => [
        tidy(page.text()),
        mox.inject('$location').url(),
        settings.hasTitle ? document.title : document.title.replace(title, ''),
        hasFault,
        history.length,
      ];
      const seen = [note(false)];
      for (const id of clicks) {
        const failure = await page.user
          .click(page.query(`#${id}`)[0])
          .then(() => mox.settle())
          .catch((error) => error);
        seen.push(note(/Missing/.test(failure?.message)));
      }
      return seen;
    }

    for (const [seed, router] of ['ngRoute', 'ui.router'].entries()) {
      const all = fc.record({
        router: fc.constant(router),
        isHtml5: fc.boolean(),
        hasOuter: fc.boolean(),
        hasTitle: fc.boolean(),
        isStrict: fc.boolean(),
        startsLate: fc.boolean(),
        appOn: fc.constantFrom('html', 'html', 'body'),
        clicks: fc.array(
          fc.constantFrom(...Object.keys(LINKS), 'b', 'self', 'stopped', 'cancel', 'cancel'),
          { minLength: 3, maxLength: 5 },
        ),
      });
      fc.sample(all, { seed: 32 + seed, numRuns: 10 }).forEach((settings, at) =>
        it(`shows the same with ${JSON.stringify(settings)}`, async () => {
          spyOn(console, 'error');
          const name = `compared ${router} ${at}`;
          const { seen, clicked } = await inFrame(settings, name);
          // After a failed navigation, only the text and the fault are compared.
          const comparable = (rows) =>
            rows.map((row, step) =>
              /broken|refused/.test(clicked[step - 1]) ? [row[0], row[3]] : row,
            );
          expect(comparable(await underVisit(settings, name, clicked))).toEqual(comparable(seen));
        }, 20_000),
      );
    }
  },
);
