describe('promise helpers', () => {
  beforeEach(mox.run());

  it('are globals and members of mox', () => {
    for (const name of [
      'defer',
      'when',
      'all',
      'promise',
      'createScope',
      'addSelectors',
      'requestTest',
    ]) {
      expect(mox[name]).toEqual(jasmine.any(Function));
      expect(window[name]).toBe(mox[name]);
    }
  });

  it('defer, when, all and restangularPromise are those of $q', () => {
    const deferred = defer();
    deferred.resolve(1);
    expect(all([deferred.promise, when(2), restangularPromise(3)])).toResolveWith([1, 2, 3]);
  });

  it('promise gives a JSON copy, unless told not to', () => {
    const value = { at: new Date(0), fn() {} };
    expect(promise(value)).toResolveWith({ at: '1970-01-01T00:00:00.000Z' });
    expect(promise(value, true)).toResolveWith((result) => result === value);
    for (const falsy of [undefined, null, 0, '', false])
      expect(promise(falsy)).toResolveWith(falsy);
  });

  it('resourcePromise keeps functions in its copy', () => {
    const value = { fn() {} };
    expect(resourcePromise(value)).toResolveWith((copy) => copy !== value && copy.fn === value.fn);
  });

  it('an unused reject raises nothing', () => {
    reject('unused');
    rejectingResourceResult('unused');
    expect(() => mox.inject('$rootScope').$digest()).not.toThrow();
  });

  it('the resource results resolve, reject or stay pending', () => {
    expect(resourceResult({ id: 1 }).$promise).toResolveWith({ id: 1 });
    expect(rejectingResourceResult('no').$promise).toRejectWith('no');
    for (const pending of [nonResolvingResourceResult().$promise, unresolvedPromise()]) {
      expect(pending).not.toResolve();
      expect(pending).not.toReject();
    }
  });

  it("resourceResult lends a mock's $-methods, and still equals its data", () => {
    const Mock = mox.createResourceMock('R', ['save'])();
    expect(resourceResult({ id: 1 }, Mock)).toResolveWith((item) => item.$save === Mock.$save);
    expect(resourceResult([{ id: 1 }], Mock)).toResolveWith(([item]) => item.$save === Mock.$save);
    expect(resourceResult({ id: 1 }, Mock)).toResolveWith({ id: 1 });
  });
});
