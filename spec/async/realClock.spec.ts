describe('flush', () => {
  const timer = fc.record({
    delay: fc.nat(30),
    then: fc.option(fc.nat(20)),
    repeats: fc.boolean(),
  });
  const scenario = fc.record({
    timers: fc.array(timer, { maxLength: 5 }),
    steps: fc.array(fc.nat(25), { maxLength: 4 }),
  });

  fc.sample(scenario, { seed: 11, numRuns: 30 }).forEach(({ timers, steps }, sample) => {
    it(`runs the timers that ngMock runs a millisecond at a time (${sample})`, () => {
      const play = (injector, pass) => {
        const [$timeout, $interval] = [injector.get('$timeout'), injector.get('$interval')];
        const runs = timers.map(() => 0);
        timers.forEach(({ delay, then, repeats }, at) => {
          const run = () => (
            runs[at]++,
            then === null || void $timeout(() => (runs[at] += 100), then)
          );
          (repeats ? $interval : $timeout)(run, delay + Number(repeats));
        });
        return steps.map((ms) => (pass(ms, $timeout, $interval), [...runs]));
      };
      const byHand = (ms, $timeout, $interval) => {
        $timeout.flush(0);
        for (let left = ms; left > 0; left--)
          [$timeout.flush(1), $interval.flush(1), $timeout.flush(0)].join();
      };
      const real = play(angular.injector(['ng', 'ngMock']), byHand);
      mox.run();
      expect(play(mox.inject('$injector'), (ms) => mox.flush(ms))).toEqual(real);
    });
  });

  const race = fc.record({
    kind: fc.constantFrom('number', 'timer', 'promise'),
    timeout: fc.integer({ min: 1, max: 40 }).map((n) => n * 50),
    delay: fc.integer({ min: 1, max: 40 }).map((n) => n * 50 - 25),
  });

  fc.sample(race, { seed: 11, numRuns: 24 }).forEach((one, sample) => {
    it(`lets a timeout race a delay as the real $httpBackend does (${sample})`, () => {
      // The real backend, over a request that answers after the delay.
      const realBackend = ($provide, $httpBackendProvider) => {
        $provide.factory('$xhrFactory', ($browser) => () => ({
          open() {},
          setRequestHeader() {},
          getAllResponseHeaders: () => '',
          send() {
            this.timer = $browser.defer(
              () => (Object.assign(this, { status: 200, response: 'late' }), this.onload()),
              one.delay,
            );
          },
          abort() {
            $browser.defer.cancel(this.timer);
            this.onabort();
          },
        }));
        const { $get } = $httpBackendProvider;
        return () => $provide.provider('$httpBackend', { $get });
      };
      let restore;
      const real = angular.injector([
        'ng',
        ($injector) => void (restore = $injector.invoke(realBackend)),
        'ngMock',
        () => void restore(),
      ]);
      const play = (injector, pass) => {
        const [$timeout, deferred] = [injector.get('$timeout'), injector.get('$q').defer()];
        const timeout =
          one.kind === 'number'
            ? one.timeout
            : one.kind === 'timer'
              ? $timeout(one.timeout)
              : deferred.promise;
        $timeout(deferred.resolve, one.timeout);
        let outcome;
        const keep = ({ status, data, xhrStatus }) => (outcome = [status, data, xhrStatus]);
        injector.get('$http').get('/slow', { timeout }).then(keep, keep);
        pass($timeout);
        return outcome;
      };
      const expected = play(real, ($timeout) => {
        real.get('$rootScope').$digest();
        for (let ms = 0; ms < 2100; ms += 25) $timeout.flush(25);
      });

      mox
        .module('fake', (FakeConfigProvider) => void FakeConfigProvider.set('DELAY', one.delay))
        .run();
      mox
        .inject('fake')('/slow')
        .when({ get: [200, 'late'] });
      const ours = play(mox.inject('$injector'), () => mox.flush(2100));
      // Before 1.7, the real one takes each timeout for an abort.
      const known = angular.version.minor >= 7 ? 3 : 2;
      expect(ours.slice(0, known))
        .withContext(JSON.stringify(one))
        .toEqual(expected.slice(0, known));
    });
  });

  it("throws for an unexpected request that the app's own handler only logs", () => {
    mox.module({ $exceptionHandler: angular.noop }).run();
    mox.inject('$http').get('/unasked').catch(angular.noop);
    expect(() => mox.flush()).toThrowError(/Unexpected request: GET \/unasked/);
    expect(() => mox.flush()).not.toThrow();
  });

  it('throws where $rootScope is mocked', () => {
    mox.mockServices('$rootScope').run();
    expect(() => mox.flush()).toThrowError(/\$digest is a spy/);
  });

  it('digests through a spy that calls through', () => {
    mox.run();
    spyOn(mox.inject('$rootScope'), '$digest').and.callThrough();
    expect(promise(1)).toResolveWith(1);
  });

  it('stops at 20,000 tasks where each timer starts two more', () => {
    mox.run();
    let runs = 0;
    // The browser's own, because ngMock's $timeout would digest 20,000 times.
    const { defer } = mox.inject('$browser');
    const fork = () => (runs++, runs < 300 || runs > 19_900 ? defer(fork) : 0, defer(fork));
    defer(fork);
    expect(() => mox.flush()).toThrowError(/never end/);
    expect(runs).toBe(20_000);
  });
});
