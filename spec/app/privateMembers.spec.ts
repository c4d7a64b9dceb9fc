// docs/architecture.md lists these. Each spec fails if a version of its library no longer has the member.
describe('the private members that moxkit relies on:', () => {
  it("a module's three queues", () => {
    const block = () => {};
    const module = angular.module('pinned', []).value('a', 1).config(block).run(block);
    const plain = (queue) => queue.map(([provider, method, args]) => [provider, method, [...args]]);
    expect(plain(module._invokeQueue)).toEqual([['$provide', 'value', ['a', 1]]]);
    expect(plain(module._configBlocks)).toEqual([['$injector', 'invoke', [block]]]);
    expect(module._runBlocks).toEqual([block]);
  });

  it("$$annotate, and the injector's call of a provider through its own invoke", () => {
    expect(angular.injector.$$annotate((a, b) => a + b)).toEqual(['a', 'b']);
    const provider = { $get: () => 1 };
    const injector = angular.injector([($provide) => void $provide.provider('one', provider)]);
    spyOn(injector, 'invoke').and.callThrough();
    injector.get('one');
    expect(injector.invoke).toHaveBeenCalledWith(provider.$get, provider, undefined, 'one');
  });

  it("a scope's queues, watchers, listeners and children", inject(($rootScope) => {
    const [first, second] = [$rootScope.$new(), $rootScope.$new()];
    expect([$rootScope.$$childHead === first, first.$$nextSibling === second]).toEqual([
      true,
      true,
    ]);
    first.$on('$destroy', angular.noop);
    expect(first.$$listeners.$destroy).toEqual([angular.noop]);
    for (const fn of [angular.noop, angular.identity]) first.$watch(fn);
    expect(first.$$watchers.map(({ get }) => get)).toEqual([angular.identity, angular.noop]);

    const after = jasmine.createSpy();
    $rootScope.$evalAsync(angular.noop);
    $rootScope.$$postDigestQueue.push(after);
    expect($rootScope.$$asyncQueue).toHaveSize(1);
    $rootScope.$digest();
    expect([$rootScope.$$asyncQueue.length, after.calls.count()]).toEqual([0, 1]);
  }));

  it("a promise's $$state and $$timeoutId", inject(($q, $timeout) => {
    const statuses = [$q.defer().promise, $q.when(), reject()].map(({ $$state }) => $$state.status);
    expect(statuses).toEqual([0, 1, 2]);
    expect('$$timeoutId' in $timeout(angular.noop)).toBe(true);
  }));

  it("ngMock's clock and frames", inject(($browser, $timeout, $$rAF) => {
    $timeout(angular.noop, 5);
    expect([$browser.defer.now, $browser.deferredFns[0].time]).toEqual([0, 5]);
    $$rAF(angular.noop);
    expect($$rAF.queue).toHaveSize(1);
  }));

  it("angular-mocks' injectors on the spec's this", function () {
    inject(($injector) => expect(this.$injector).toBe($injector));
    expect(this.$providerInjector.has('$provide')).toBe(true);
  });

  it("angular-mocks' end and start of a spec", function () {
    module({ kept: 1 });
    const modules = [...this.$modules];
    let first;
    inject(($injector) => (first = $injector));
    module.$$cleanup();
    module.$$beforeEach.call(this);
    this.$modules = modules;
    inject(($injector, kept) => expect([$injector === first, kept]).toEqual([false, 1]));
  });

  it('the handlers that jqLite and jQuery keep for an element', () => {
    const element = angular.element('<p>').on('poke', angular.noop);
    const { events, handle } = angular.element._data(element[0]);
    expect([events.poke[0].handler ?? events.poke[0], typeof handle]).toEqual([
      angular.noop,
      'function',
    ]);
    element.remove();
  });

  it("a directive's templateUrl of null, which counts as a template", () => {
    module(
      ($compileProvider) =>
        void $compileProvider.directive('marked', () => ({ scope: {}, templateUrl: null })),
    );
    inject(($compile, $rootScope) => {
      const element = $compile('<marked>{{ $parent === $root }}</marked>')($rootScope);
      $rootScope.$digest();
      expect(element.text()).toBe('true');
    });
  });

  it("$location's $$parseLinkUrl", inject(($location) => {
    expect($location.$$parseLinkUrl('http://elsewhere.test/', 'http://elsewhere.test/')).toBe(
      false,
    );
    expect($location.$$parseLinkUrl($location.url('/a').absUrl().replace('/a', '/b'), '')).toBe(
      true,
    );
    expect($location.path()).toBe('/b');
  }));

  it('the states that ui-router builds', () => {
    let built;
    module('ui.router', ($stateProvider) => {
      $stateProvider.decorator('views', (state, parent) => parent((built = state)));
      $stateProvider.state('a', { url: '/:id', template: '', resolve: { b: () => 1 } });
    });
    inject();
    const { isOptional, type } = (built.ownParams ?? built.params).id;
    expect([built.path.pop(), built.self.name, isOptional, type.decode('1')]).toEqual([
      built,
      'a',
      // In 0.x, a text in the path has the default ''.
      !built.resolvables,
      '1',
    ]);
    expect(built.resolvables?.map(({ token }) => token) ?? Object.keys(built.resolve)).toEqual([
      'b',
    ]);
    expect(
      Object.entries(built.views).map(([key, view]) => view.$uiViewContextAnchor ?? key),
    ).toEqual([built.resolvables ? '' : '@']);
  });

  it("ngRoute's $$route", () => {
    module('ngRoute', ($routeProvider) => void $routeProvider.when('/a', { template: '' }));
    inject(($route, $location, $rootScope) => {
      $location.path('/a');
      $rootScope.$digest();
      expect($route.current.$$route).toBe($route.routes['/a']);
    });
  });

  if (window['@uirouter/angularjs']) {
    it("ui-router's $$state, its matcher and the module that starts it", () => {
      module('ui.router', ($stateProvider) => void $stateProvider.state('a', {}));
      inject(($state, $uiRouter) => {
        expect($uiRouter.stateRegistry.matcher.find('a')).toBe($state.get('a').$$state());
        expect(angular.module('ui.router.init')._runBlocks).not.toEqual([]);
      });
    });
  }

  it("Jasmine's expector, and a spy's original", () => {
    const original = () => {};
    const { expector } = expect(0);
    expect([
      typeof expector.addExpectationResult,
      jasmine.createSpy('', original).and.originalFn,
    ]).toEqual(['function', original]);
  });
});
