describe("visit plays the browser's side:", () => {
  function start(markup = '', { isHtml5 = false, head = '' } = {}) {
    angular.module('browserSide', ['ngRoute']).config(($routeProvider, $locationProvider) => {
      $locationProvider.html5Mode(isHtml5).hashPrefix('!');
      for (const name of ['a', 'b', 'c']) $routeProvider.when(`/${name}`, { template: name });
      $routeProvider.when('/bad', { resolve: { text: () => decodeURIComponent('%') } });
    });
    const template = `<html><head>${head}</head><body>${markup}<main ng-view></main></body></html>`;
    return mox.module('browserSide').visit('/a', { template });
  }
  const shown = (page) => page.query('main')[0].textContent;
  const click = (page) => page.user.click(page.getByRole('link')).then(() => mox.settle());

  it("pushState and replaceState write to the visit's history, and not to the runner's", async () => {
    const { href } = location;
    const page = await start('', { isHtml5: true });
    history.pushState({ step: 1 }, '', '/b');
    await mox.settle();
    expect([shown(page), history.state, location.href]).toEqual(['b', { step: 1 }, href]);
    history.replaceState(null, '', '/c');
    await mox.settle();
    expect([shown(page), history.length]).toEqual(['c', 2]);
    expect(shown(await page.back())).toBe('a');
    expect(() => history.pushState(null, '', 'https://other.example/')).toThrowError(/can't take/);
  });

  it('an entry for the same URL keeps the page as it is on the way back', async () => {
    const page = await start();
    const view = page.query('main')[0];
    history.pushState(null, '', location.href);
    await page.back();
    expect(page.query('main')[0]).toBe(view);
  });

  it('a move fires popstate and hashchange', async () => {
    const page = await (await start()).visit('/b');
    const seen = [];
    for (const type of ['popstate', 'hashchange'])
      window.addEventListener(type, () => seen.push(type), { once: true });
    await page.back();
    expect(seen).toEqual(['popstate', 'hashchange']);
  });

  ('navigation' in window ? it : xit)('location.replace leaves no entry', async () => {
    const page = await (await start()).visit('/b');
    location.replace('#!/c');
    await mox.settle();
    expect([shown(page), shown(await page.back())]).toEqual(['c', 'a']);
  });

  for (const [script, expected] of [
    ['history.back()', 'a'],
    ['void()', 'b'],
  ])
    it(`a link to javascript:${script} leads to ${expected}`, async () => {
      const page = await (await start(`<a href="javascript:${script}">Cancel</a>`)).visit('/b');
      await click(page);
      expect(shown(page)).toBe(expected);
    });

  it('a link leads where its href points once the click has been handled', async () => {
    const page = await start(
      `<a target="_self" ng-href="#!/{{ to || 'b' }}" ng-click="to = 'c'">On</a>`,
    );
    await click(page);
    expect(shown(page)).toBe('c');
  });

  it("a resolve's URIError after a click fails the spec", async () => {
    const page = await start('<a href="#!/bad">On</a>');
    await expectAsync(click(page)).toBeRejectedWithError(URIError);
  });

  itRepeatedly("the shell's meta elements can be read until the spec ends", async () => {
    const token = () => document.querySelector('meta[name=csrf-token]')?.content;
    expect(token()).toBeUndefined();
    await start('', { head: '<meta name="csrf-token" content="{{ token() }}">' });
    expect(token()).toBe('{{ token() }}');
  });
});
