describe('flush and settle', () => {
  let $http, $httpBackend, $timeout, $interval, $rootScope, log;
  const rejection = (promise) =>
    promise.then(
      () => 'it resolved',
      (error) => error.message ?? error,
    );

  beforeEach(() => {
    mox
      .module('fake', 'hackstack', ($httpProvider) => void $httpProvider.useApplyAsync(true))
      .run();
    ({ $http, $httpBackend, $timeout, $interval, $rootScope } = mox.inject(
      '$http',
      '$httpBackend',
      '$timeout',
      '$interval',
      '$rootScope',
    ));
    $httpBackend.whenGET(/^\/\w$/).respond('ok');
    log = [];
  });

  for (const name of ['flush', 'settle']) {
    describe(name, () => {
      const run = async (...args) => mox[name](...args);

      it('takes nothing to do for no error', async () => expect(await run()).toBeUndefined());

      it('answers chained requests and timers with no delay, and leaves later ones', async () => {
        $timeout(() => log.push('late'), 1);
        $http
          .get('/a')
          .then(() => $timeout())
          .then(() => $http.get('/b'))
          .then(({ data }) => log.push(data));
        await run();
        expect(log).toEqual(['ok']);
      });

      it("runs moxkit's own delays without moving the app's clock", async () => {
        mox.inject('FakeConfig').DELAY = 500;
        mox.inject('fake')('/slow').when({ get: 200 });
        $timeout(() => log.push('timer'), 100);
        $http
          .get('/slow')
          .then(() => mox.inject('hackstack').mock([]).getAll())
          .then(() => log.push('done'));
        await run();
        expect(log).toEqual(['done']);
      });

      it('moves $timeout and $interval on in order, with requests answered between', async () => {
        $interval(() => $http.get('/a').then(() => log.push('polled')), 40, 0, false);
        $timeout(() => $timeout(() => log.push('at 60'), 10), 50);
        $timeout(() => log.push('at 101'), 101);
        await run(100);
        expect(log).toEqual(['polled', 'at 60', 'polled']);
        await run(1);
        expect(log.pop()).toBe('at 101');
      });

      it('lets an expectation wait for a later request', async () => {
        $httpBackend.expectPOST('/first').respond(200);
        $httpBackend.expectPOST('/second').respond(200);
        $http
          .post('/first')
          .then(() => $timeout(10))
          .then(() => $http.post('/second'))
          .then(() => log.push('done'));
        await run();
        await run(10);
        expect(log).toEqual(['done']);
      });

      it('stops endless requests, and says what is pending', async () => {
        const poll = () => $http.get('/a').then(poll);
        poll();
        expect(await rejection(run())).toMatch(/would never end.\nStill pending: .*GET \/a/);
      });

      it('stops endless timers', async () => {
        const again = () => void $timeout(again);
        again();
        expect(await rejection(run())).toContain('a $timeout due in 0 ms');
      });

      it('fails for an unexpected request, even if the app catches that', async () => {
        $http.get('/unexpected').catch(angular.noop);
        expect(await rejection(run())).toContain('Unexpected request: GET /unexpected');
      });

      it('refuses what is no time', async () => {
        for (const bad of [-1, '5', Infinity])
          expect(await rejection(run(bad))).toContain('milliseconds');
      });
    });
  }

  describe('settle also', () => {
    const load = async () => {
      const first = await $http.get('/a');
      await null;
      return first.data + (await $http.get('/b')).data;
    };

    it('finishes async code, and digests after it', async () => {
      const element = compileHtml('<p>{{ text }}</p>');
      load().then((text) => ($rootScope.text = text));
      await mox.settle();
      expect(element).toHaveText('okok');
    });

    it('follows async code from one watcher to the next', async () => {
      $rootScope.$watch('n', async (n = 0) => {
        await null;
        if (n < 5) $rootScope.n = n + 1;
      });
      await mox.settle();
      expect($rootScope.n).toBe(5);
    });

    it("gives a promise's value, or throws its reason", async () => {
      expect(await mox.settle(load())).toBe('okok');
      expect(await mox.settle(resourceResult(1))).toBe(1);
      expect(
        await mox.settle(new Promise((resolve) => setTimeout(resolve, 30, 'real timer'))),
      ).toBe('real timer');
      expect(await rejection(mox.settle(reject('no')))).toBe('no');
    });

    it("says what a promise that can't settle is waiting for", async () => {
      expect(await rejection(mox.settle($timeout(500)))).toMatch(
        /can't settle.*\nStill pending: a \$timeout due in 500 ms/,
      );
    });

    it('refuses the undefined of a mock that has no result', async () => {
      expect(await rejection(mox.settle(undefined))).toContain('milliseconds or a promise');
    });

    it("works under Jasmine's clock", async () => {
      jasmine.clock().install();
      const text = await mox.settle(load()).finally(() => jasmine.clock().uninstall());
      expect(text).toBe('okok');
    });

    it('lets requestTest take an async call', async () => {
      const test = requestTest()
        .whenMethod(async () => (await null, (await $http.post('/c')).data))
        .andRespond(1);
      await test.expectPost('/c').andExpect(1).run();
      expect(await rejection(test.andExpect(2).run())).toContain('result is not the expected one');
    });
  });
});
