('navigation' in window ? describe : xdescribe)('a navigation that would leave the page', () => {
  const leaving = (leave) =>
    defineApp(
      (app) => app.factory('Session', ($window) => ({ end: () => leave($window) })),
      ['ngRoute'],
    );

  for (const [how, leave, urls] of [
    ['by href', () => (location.href = '/login?next=1'), ['/login?next=1']],
    ['through $window', ($window) => $window.location.replace('/login'), ['/login']],
    [
      'to another origin',
      () => location.assign('http://127.0.0.1:1/sso'),
      ['http://127.0.0.1:1/sso'],
    ],
    ['by a reload', () => location.reload(), [jasmine.stringContaining(location.pathname)]],
  ])
    it(`is cancelled and listed, ${how}`, async () => {
      const session = mox.module(leaving(leave)).subject('Session');
      expect(mox.navigations()).toEqual([]);
      session.end();
      await mox.settle();
      expect(mox.navigations()).toEqual(urls);
    });

  it('is cancelled under visit', async () => {
    const name = leaving(($window) => ($window.location.href = '/login'));
    angular.module(name).run((Session) => Session.end());
    await mox.module(name).visit('/', { template: '<p></p>' }).catch(angular.noop);
    expect(mox.navigations()).toEqual(['/login']);
  });

  it('is none if it stays in the document', () => {
    const { href } = location;
    mox
      .module(leaving(() => history.replaceState(null, '', '#here')))
      .subject('Session')
      .end();
    expect([location.hash, mox.navigations()]).toEqual(['#here', []]);
    history.replaceState(null, '', href);
  });

  it("can't be asked for where nothing watches", () =>
    expect(() => mox.navigations()).toThrowError(/only under subject and visit/));
});
