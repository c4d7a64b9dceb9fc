describe('a mocked resource does what ngResource does over $httpBackend', () => {
  angular
    .module('twins', ['ngResource'])
    .factory('Mocked', ($resource) => define($resource))
    .factory('Twins', (Mocked, $resource) => ({ Mocked, Real: define($resource) }))
    .config(($exceptionHandlerProvider) => $exceptionHandlerProvider.mode('log'));
  const define = ($resource) =>
    $resource(
      '/things',
      {},
      {
        find: { cancellable: true },
        all: { isArray: true, cancellable: true },
        put: { method: 'PUT' },
      },
    );

  const scenario = fc.record({
    action: fc.constantFrom('get', 'query', 'save', 'find', 'all', 'put', '$save', '$get'),
    callbacks: fc.constantFrom(0, 1, 2),
    answer: fc.constantFrom({ id: 1 }, [{ id: 1 }, 'text'], [], undefined, 'fails'),
    catches: fc.boolean(),
    cancels: fc.boolean(),
  });

  function play(Resource, { action, callbacks, catches, cancels }) {
    const seen = [];
    const plain = (value) => JSON.parse(angular.toJson(value) ?? 'null');
    const handlers = [
      (value) => seen.push(['success', plain(value)]),
      (error) => seen.push(['error', error.status]),
    ].slice(0, callbacks);
    const instance = action.startsWith('$') && new Resource({ name: 'Ada', $$hashKey: 'object:1' });
    const result = instance
      ? instance[action](...handlers)
      : Resource[action]({ name: 'Ada' }, ...handlers);
    const value = instance || result;
    const early = angular.copy(value);
    seen.push(plain(value), value.$resolved, typeof value.$cancelRequest, value.$$hashKey);
    if (catches)
      (result.$promise ?? result).then(
        () => seen.push('resolved'),
        (error) => seen.push(['caught', error.status]),
      );
    if (cancels) value.$cancelRequest?.();
    mox.flush();
    const errors = mox.inject('$exceptionHandler').errors.splice(0);
    const kinds = errors.map(
      (error) => /badcfg|unhandled/.exec(String(error))?.[0] ?? String(error),
    );
    const copies = [early, angular.copy(value)].map((copy) => [copy.$resolved, !!copy.$promise]);
    return [...seen, plain(value), value.$resolved, copies, kinds];
  }

  for (const way of ['isolate', 'mockServices']) {
    fc.sample(scenario, { seed: 11, numRuns: 60 }).forEach((one, sample) => {
      it(`under ${way} (${sample})`, () => {
        mox.module('twins');
        mox[way](way === 'isolate' ? 'Twins' : 'Mocked').run();
        const { Mocked, Real } = mox.inject('Twins');
        const fails = one.answer === 'fails';
        Mocked[one.action].and.callFake(
          fails ? mox.rejects({ status: 500 }) : mox.resolves(one.answer),
        );
        for (const method of ['GET', 'POST', 'PUT'])
          mox
            .inject('$httpBackend')
            .when(method, /things/)
            .respond(() => (fails ? [500] : [200, one.answer]));

        expect(play(Mocked, one)).withContext(JSON.stringify(one)).toEqual(play(Real, one));
      });
    });
  }
});
