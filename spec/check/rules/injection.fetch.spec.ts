describe('a service that is fetched inside a try statement', () => {
  const fetching = (factory) => faultsIn({ define: (app) => app.factory('Lazy', factory) });

  it('may be unknown if the error is caught', () =>
    expect(
      fetching(($injector) => () => {
        try {
          return $injector.get('Nope');
        } catch {
          return undefined;
        }
      }),
    ).toEqual([]));

  it('is reported if there is only a finally', () =>
    expect(
      fetching(($injector) => () => {
        try {
          return $injector.get('Nope');
        } finally {
          angular.noop();
        }
      }),
    ).toEqual(['error injection Nope']));

  it('is reported inside the catch block', () =>
    expect(
      fetching(($injector) => () => {
        try {
          return angular.noop();
        } catch {
          return $injector.get('Nope');
        }
      }),
    ).toEqual(['error injection Nope']));
});
