describe('hackstack in an interceptor of $http', () => {
  it('wraps an endpoint with no circular dependency', async () => {
    let birds;
    mox
      .module('hackstack', ($httpProvider) => {
        $httpProvider.interceptors.push((hackstack) => {
          birds = hackstack.wrap('/birds', { song: 'unknown' });
          return {};
        });
      })
      .run();
    mox.inject('$http');
    mox.inject('$httpBackend').whenGET('/birds/1').respond({ id: 1 });

    expect((await mox.settle<{ data }>(birds.get(1))).data).toEqual({ id: 1, song: 'unknown' });
  });
});
