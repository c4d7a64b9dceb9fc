describe("subject, in an app that decorates AngularJS's own services,", () => {
  afterEach(() => delete moxConfig.Prices);

  const defineShop = () =>
    angular
      .module('builtIns.logging', [])
      .decorator('$exceptionHandler', () => angular.noop)
      .factory('Prices', () => ({ vat: () => 21 }))
      .component('till', {
        controller: function (Prices) {
          this.$onInit = () => Prices.absent();
        },
      });

  for (const [how, chain] of Object.entries({
    'mockServices names': () => mox.mockServices('Prices'),
    'is used unasked': () => mox,
  }))
    it(`fails for an error even if a factory that ${how} has made a promise`, () => {
      moxConfig.Prices = ($provide) => mox.save($provide, 'Prices', { all: promise([]) });

      expect(() => chain().module(defineShop().name).subject('till')).toThrowError(/absent/);
    });

  it('lets a factory wrap the real service', () => {
    moxConfig.Prices = () => Object.assign(mox.inject('Prices'), { absent: angular.noop });
    mox.module(defineShop().name).mockServices('Prices').subject('till');

    expect(mox.get.Prices.vat()).toBe(21);
  });

  it('works with a decorator of $injector', () => {
    angular
      .module('builtIns.injector', [])
      .decorator('$injector', ($delegate) => Object.assign($delegate, { isDecorated: true }))
      .factory('Prices', () => ({ vat: () => 21 }))
      .factory('Till', (Prices, $injector) => ({ vat: Prices.vat(), $injector }));
    const till = mox.module('builtIns.injector').subject('Till');

    expect(till.$injector.isDecorated).toBe(true);
    expect(till.vat).toBeUndefined();
    expect(mox.get.Prices.vat).toHaveBeenCalled();
  });
});
