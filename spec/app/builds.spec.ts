describe('each build of an app gives the same stand-ins:', () => {
  const PROMISING = `Api.get Api.inheritedArrow Api.arrowField Api.asyncField Api.viaPrivate Api.viaGetter
    Api.rebound Api.native Made.viaPrivate Plain.bound Plain.declared Plain.arrow Plain.method`;
  const EXPECTED = {
    ...Object.fromEntries(PROMISING.split(/\s+/).map((path) => [path, 'promise'])),
    'Api.spread': 'close result',
    'Plain.spread': 'close load',
    'Api.count': undefined,
    'Api.currentUser': undefined,
    'Plain.data': undefined,
  };
  const kindOf = (value) =>
    value && (value.then ? 'promise' : Object.getOwnPropertyNames(value).sort().join(' '));

  it('babel terser, with the helper for `super` inlined', () => {
    const [api] = mox.module('lone super').subject('User');
    expect(kindOf(api.get())).toBe(EXPECTED['Api.get']);
  });

  for (const build of BUILDS) {
    it(build || 'as it is written', () => {
      const user = mox.module(`forms ${build}`.trim()).subject('User');
      const kinds = Object.keys(EXPECTED).map((path) => {
        const [service, method] = path.split('.');
        return [path, kindOf(user[service][method]())];
      });
      expect(Object.fromEntries(kinds)).toEqual(EXPECTED);
    });
  }
});
