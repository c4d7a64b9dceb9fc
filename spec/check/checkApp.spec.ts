describe('checkApp', () => {
  const shop = defineApp(
    (app) =>
      app
        .controller('CartController', function () {
          this.checkout = () => {};
        })
        .component('cart', {
          templateUrl: 'views/cart.html',
          controller: 'CartController',
          controllerAs: 'vm',
        })
        .component('badge', {}),
    [],
    { 'views/cart.html': '<badge wide></badge>\r\n  <button ng-click="vm.chekout()">' },
  );
  const ENTRY = 'views/cart.html: name chekout';

  const specWith = (options) => {
    const bodies = {};
    declaredBy(() => mox.checkApp(shop, options), bodies);
    return bodies['have no faults'];
  };
  const plain = specWith({});
  const ignoring = specWith({ ignore: [ENTRY] });
  const strict = specWith({ ignore: [ENTRY], warningsFail: true });
  const stale = specWith({ ignore: [ENTRY, 'views/cart.html: name gone'] });

  beforeEach(() => spyOn(console, 'warn'));

  it("sets a rule's level, or turns it off", () => {
    const levels = (rules) =>
      mox.findFaults(shop, { rules }).map(({ rule, level }) => `${rule} ${level}`);

    expect(levels({ name: 'warning', attribute: 'off' })).toEqual(['name warning']);
    expect(levels({ name: 'off' })).not.toContain(jasmine.stringMatching(/^name/));
    expect(levels({})).toContain('name error');
  });

  it('refuses an unknown rule, level or target', () => {
    const using = (options) => () => mox.findFaults(shop, options);

    expect(using({ rules: { tga: 'off' } })).toThrowError(/no rule "tga". Did you mean "tag"/);
    expect(using({ rules: { tag: 'warn' } })).toThrowError(/'warning' or 'off' for the rule "tag"/);
    expect(using({ rules: ['tag'] })).toThrowError(/a level for each rule/);
    expect(using({ target: 1.8 })).toThrowError(/'1.8' as "target"/);
  });

  it('fails on an error, and shows its line and the list to paste', () => {
    const message = thrownBy(plain);
    expect(message).toContain(
      [
        'views/cart.html:2  vm.chekout() is called, but CartController has no "chekout". Did you mean "checkout"?',
        '    <button ng-click="vm.chekout()">',
        '                         ~~~~~~~',
      ].join('\n'),
    );
    expect(message).toContain(`ignore: [\n  '${ENTRY}',\n]`);
  });

  it('passes with that list, and prints its warnings once', () => {
    ignoring();
    expect(console.warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/1 warning\n\nviews\/cart.html:1 {2}badge has no binding "wide"/),
    );
  });

  it('fails on a warning under warningsFail, and keeps the old entries in the list', () => {
    expect(thrownBy(strict)).toContain(`  '${ENTRY}',\n  'views/cart.html: attribute wide',\n]`);
  });

  it('reports an entry that matches nothing', () => {
    stale();
    expect(console.warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/name gone" of "ignore" no longer matches/),
    );
  });

  it("can't be called inside a spec", () => {
    expect(() => mox.checkApp(shop)).toThrowError(/use mox.findFaults/);
  });

  describe('findFaults', () => {
    it('returns plain findings', () => {
      expect(mox.findFaults([shop])[1]).toEqual({
        rule: 'name',
        level: 'error',
        file: 'views/cart.html',
        line: 2,
        name: 'chekout',
        message: jasmine.any(String),
      });
    });

    it('names the file that holds the code, or else the unit', () => {
      const name = defineApp((app) =>
        app
          .factory('Served', ($log) => () => $log.wran('in a script'))
          .factory('Evaluated', new Function('$log', 'return () => $log.er' + 'or()')),
      );
      expect(mox.findFaults(name).map(({ file }) => file)).toEqual([
        'Evaluated',
        'spec/check/checkApp.spec.ts',
      ]);
    });

    it('takes the source or its script in an entry of ignore', () => {
      const name = defineApp((app) => app.factory('Mapped', ($log) => () => $log.inof('mapped')));
      expect(mox.findFaults(name).length).toBe(1);
      for (const file of ['spec/check/checkApp.spec.ts', 'spec/check/checkApp.spec.js'])
        expect(mox.findFaults(name, { ignore: [`${file}: member inof`] })).toEqual([]);
    });

    it('names no script that only has the word', () => {
      const templateUrl = ['only', 'quoted.html'].join('-');
      const name = defineApp((app) => app.component('un' + 'written', { templateUrl }));
      const [{ file, name: missing }] = mox.findFaults(name);
      expect(missing).toBe('only-quoted.html');
      expect(file).toBe('un' + 'written');
    });

    it('builds no controller, calls no method, and leaves the chain free', () => {
      const ran = jasmine.createSpy();
      const name = defineApp((app) =>
        app
          .factory('Till', () => ({ open: () => ran() }))
          .component('till', {
            template: '{{ $ctrl.sum() }}',
            controller: function (Till) {
              ran();
              this.sum = () => Till.open();
            },
          }),
      );
      expect(mox.findFaults(name)).toEqual([]);
      expect(ran).not.toHaveBeenCalled();
      expect(mox.module(name).subject('Till').open).toBeDefined();
    });

    it('reads a table of translations from a file, as it is saved', () => {
      const name = defineApp((app) =>
        app.component('a', { template: '<p translate="nothing"></p>' }),
      );
      const withFile = (file) =>
        mox.findFaults(name, { translations: `spec/fixtures/${file}.json` });
      expect(withFile('clean').length).toBe(1);
      for (const file of ['bom', 'crlf', 'utf16le'])
        expect(withFile(file)).toEqual(withFile('clean'));
      expect(() => withFile('broken')).toThrowError(/mox.findFaults: .*broken.json/);
    });

    for (const [args, message] of [
      [['nowhere'], /there is no module "nowhere"/],
      [[shop, { ignor: [] }], /Did you mean "ignore"/],
      [[shop, { ignore: ENTRY }], /an array of texts as "ignore"/],
      [[shop, { translations: 1 }], /tables or the paths of their files/],
      [[shop, { warningsFail: 'yes' }], /true or false/],
    ]) {
      it(`refuses with ${message}`, () =>
        expect(() => mox.findFaults(...args)).toThrowError(message));
    }
  });
});
