// A spec's set-up in an app that uses ui-router, UI Bootstrap and angular-translate.

const SPECS_IN_A_SAMPLE = 10;

const METHODS = ['query', 'get', 'save', 'remove', 'count'];

function defineEntity(app, at) {
  app
    .factory(`Store${at}`, [
      '$http',
      ($http) =>
        Object.fromEntries(METHODS.map((name) => [name, () => $http.get(`/${at}/${name}`)])),
    ])
    .factory(`Report${at}`, [
      `Store${at}`,
      '$translate',
      (store, $translate) => ({
        title: () => ($translate.instant('TITLE'), store.count()),
      }),
    ])
    .controller(`List${at}`, [
      `Store${at}`,
      '$state',
      '$uibModal',
      'paging',
      function (store, $state, $uibModal, paging) {
        this.page = paging.page;
        this.$onInit = () => store.query().then((items) => (this.items = items));
        this.open = () => $uibModal.open({}).result.then(() => $state.reload());
      },
    ])
    .component(`card${at}`, {
      bindings: { item: '<' },
      template: `<h2>{{ 'TITLE' | translate }}</h2><a ui-sref="list${at}" uib-tooltip="All">{{ $ctrl.item.name }}</a>`,
      controller: [
        `Store${at}`,
        function (store) {
          this.$onInit = () => store.get().then((details) => (this.details = details));
        },
      ],
    })
    .config([
      '$stateProvider',
      ($stateProvider) => {
        $stateProvider.state(`list${at}`, {
          url: `/list${at}?page`,
          template: '<p></p>',
          controller: `List${at} as vm`,
          resolve: { paging: ['$stateParams', ({ page }) => ({ page })] },
        });
        $stateProvider.state(`list${at}.detail`, {
          url: '/:id',
          template: `<card${at}></card${at}>`,
        });
      },
    ]);
}

/** 30 entities, or 20 in the small app, which also has a type of URL parameter. */
function specsOfApp(body, isSmall) {
  const app = angular
    .module('app', ['ui.router', 'ui.bootstrap', 'pascalprecht.translate'])
    .config([
      '$translateProvider',
      ($translateProvider) => {
        $translateProvider.translations('en', { TITLE: 'Title' }).preferredLanguage('en');
        $translateProvider.useSanitizeValueStrategy('escape');
      },
    ]);
  for (let at = 0; at < (isSmall ? 20 : 30); at++) defineEntity(app, at);
  if (isSmall)
    app.config([
      '$urlMatcherFactoryProvider',
      (matchers) => void matchers.type('flag', { pattern: /0|1/ }),
    ]);
  specs(SPECS_IN_A_SAMPLE, body);
}

/** A spy object whose methods give pending promises, as a spec would write it. */
function provideStore($provide) {
  $provide.factory('Store0', [
    '$q',
    ($q) => {
      const store = jasmine.createSpyObj('Store0', METHODS);
      for (const name of ['query', 'get', 'count']) store[name].and.returnValue($q.defer().promise);
      return store;
    },
  ]);
}

const CHECKS = {
  service(report, store) {
    report.title();
    expect(store.count).toHaveBeenCalled();
  },
  controller: (_list, store) => expect(store.query).toHaveBeenCalled(),
  component: (element) => expect(element.text()).toBe('TitleAda'),
};

const bindings = () => ({ item: { name: 'Ada' } });

window.serviceAsSubject = () =>
  specsOfApp(() => CHECKS.service(mox.module('app').subject('Report0'), mox.get.Store0));

const listAsSubject = () => CHECKS.controller(mox.module('app').subject('List0'), mox.get.Store0);

window.controllerAsSubject = () => specsOfApp(listAsSubject);
window.smallAppAsSubject = () => specsOfApp(listAsSubject, true);

window.componentAsSubject = () =>
  specsOfApp(() => CHECKS.component(mox.module('app').subject('card0', { bindings: bindings() })));

window.serviceByHand = () =>
  specsOfApp(() => {
    // The library's run block calls these.
    const $translate = jasmine.createSpyObj([
      'instant',
      'storageKey',
      'storage',
      'preferredLanguage',
    ]);
    module('app', provideStore, { $translate });
    inject((Report0, Store0) => CHECKS.service(Report0, Store0));
  });

function listByHand() {
  module('app', provideStore);
  inject(($controller, Store0) => {
    const $state = jasmine.createSpyObj(['go', 'reload']);
    const list = $controller('List0', {
      $state,
      $uibModal: jasmine.createSpyObj(['open']),
      paging: {},
    });
    list.$onInit();
    CHECKS.controller(list, Store0);
  });
}

window.controllerByHand = () => specsOfApp(listByHand);
window.smallAppByHand = () => specsOfApp(listByHand, true);

window.componentByHand = () =>
  specsOfApp(() => {
    module('app', provideStore);
    inject(($compile, $rootScope) => {
      const element = angular.element('<card0 item="item"></card0>');
      document.body.append(element[0]);
      $compile(element)(Object.assign($rootScope.$new(), bindings()));
      $rootScope.$digest();
      CHECKS.component(element);
      element.remove();
    });
  });
