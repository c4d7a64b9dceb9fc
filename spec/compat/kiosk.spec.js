mox.checkApp('kiosk', { warningsFail: true });
mox.describeApp('kiosk');

describe('an app that the plugin loads from its page', () => {
  it('runs on the Jasmine that was asked for', () => {
    expect(jasmine.version.split('.')[0]).toBe(__karma__.config.jasmineVersion);
  });

  it('renders a template from its file', () => {
    const view = mox.module('kiosk').subject('priceTag', { bindings: { amount: 3 } });

    expect(view).toHaveText('3 EUR');
  });

  it('has its faults found', () => {
    angular.module('kiosk.faulty', []).component('misspelt', { template: '{{ 1 | curency }}' });

    expect(mox.findFaults('kiosk.faulty').map(({ name }) => name)).toEqual(['curency']);
  });

  it('has its query parameters compared by value, in any order', () => {
    mox.module('kiosk').run();
    const expectGet = (url) => requestTest().whenMethod(mox.inject('Prices').find).expectGet(url);

    expectGet('/prices?kind=tea&size=2').run();
    expect(() => expectGet('/prices?kind=tea&size=3').run()).toThrowError(/size=3/);
  });
});
