describe('a large app, whose registrations are put off,', () => {
  const ballast = angular.module('ballast', []);
  for (let at = 0; at < 300; at++) ballast.value(`ballast${at}`, at);

  it('has only what is asked for registered', () => {
    let asked = 0;
    angular.module('counted', []).factory('unused', () => 'made');
    Object.defineProperty(angular.module('counted')._invokeQueue[0], 0, {
      get: () => (asked++, '$provide'),
    });
    mox.module('ballast', 'counted').run();
    asked = 0;

    expect(mox.inject('unused')).toBe('made');
    expect(asked).toBe(1);
  });

  it('gives all of a later module to an injector that a config block makes', () => {
    let early;
    angular.module('settings', []).value('locale', 'nl');
    angular
      .module('eager', [])
      .config(() => void (early = angular.injector(['settings']).get('locale')));

    mox.module('ballast', 'eager', 'settings').run();

    expect([early, mox.inject('locale')]).toEqual(['nl', 'nl']);
  });

  const BROKEN = {
    'a component with no definition': (module) => module.component('card', undefined),
    'a directive with a capital': (module) => module.directive('Card', () => ({})),
    'a service named hasOwnProperty': (module) => module.value('hasOwnProperty', 1),
  };
  for (const [fault, register] of Object.entries(BROKEN)) {
    it(`fails to start with ${fault}`, () => {
      register(angular.module('unbootable', []));
      expect(() => mox.module('ballast', 'unbootable').run()).toThrowError(/modulerr/);
    });
  }

  it("lets a spec's own factory replace a directive", () => {
    angular.module('carded', []).component('card', { template: 'real' });
    mox
      .module('ballast', 'carded', ($provide) => void $provide.factory('cardDirective', () => []))
      .run();
    expect(compileHtml('<card></card>')).toHaveText('');
  });

  describe('follows a queue that is edited', () => {
    const { _invokeQueue: queue } = angular.module('edited', []).value('edition', '');
    for (const edition of ['first', 'second']) {
      it(`to the ${edition} edition`, () => {
        queue[0] = ['$provide', 'value', ['edition', edition]];
        mox.module('ballast', 'edited').run();
        expect(mox.inject('edition')).toBe(edition);
      });
    }
  });

  describe('gives what AngularJS gives', () => {
    const NAMES = ['a', 'b'];
    const REGISTER = {
      value: (module, name, mark) => module.value(name, mark),
      factory: (module, name, mark) => module.factory(name, () => mark),
      factories: (module, _name, mark) => module.factory({ a: () => mark, b: () => mark }),
      provider: (module, name, mark) =>
        module.provider(
          name,
          class {
            $get = () => mark;
          },
        ),
      constant: (module, name, mark) => module.constant(name, mark),
      configured: (module, name, mark) => module.config(($provide) => $provide.value(name, mark)),
      decorator: (module, name, mark) =>
        module.config(($provide, $injector) => {
          if ($injector.has(`${name}Provider`))
            $provide.decorator(name, ($delegate) => `${$delegate}+${mark}`);
        }),
      filter: (module, name, mark) => module.filter(name, () => () => mark),
      directive: (module, name, mark) => module.directive(`${name}Tag`, () => ({ mark })),
      directiveService: (module, name, mark) =>
        module.factory(`${name}TagDirective`, () => [{ mark }]),
      lateDirectiveService: (module, name, mark) =>
        module.config(($provide) => $provide.value(`${name}TagDirective`, [{ mark }])),
      component: (module, name) => module.component(`${name}Tag`, {}),
      looking: (module, name, mark) =>
        module.provider(name, function ($injector) {
          const seen = NAMES.map((other) => $injector.has(`${other}Provider`));
          this.$get = () => `${mark} ${seen}`;
        }),
      wrapping: (module, _name, mark) =>
        module.config(($provide) => {
          const { value } = $provide;
          $provide.value = (key, given) =>
            value(key, typeof given === 'string' ? `${given} via ${mark}` : given);
        }),
      lateDirective: (module, name, mark) =>
        module.config(
          ($compileProvider) => void $compileProvider.directive(`${name}Tag`, () => ({ mark })),
        ),
    };
    const contentsOf = (injector) => {
      const get = (name) => (injector.has(name) ? injector.get(name) : undefined);
      return NAMES.map((name) => [
        get(name),
        get(`${name}Filter`)?.(),
        get(`${name}TagDirective`)?.map(({ mark }) => mark),
      ]);
    };
    const call = fc.tuple(fc.constantFrom(...Object.keys(REGISTER)), fc.constantFrom(...NAMES));
    const app = fc.array(fc.array(call, { maxLength: 4 }), { minLength: 2, maxLength: 4 });

    fc.sample(app, { seed: 6, numRuns: 150 }).forEach((modules, sample) => {
      it(`for random modules (${sample})`, () => {
        const names = modules.map((calls, at) => {
          const module = angular.module(`random${at}`, []);
          calls.forEach(([kind, name], step) =>
            REGISTER[kind](module, name, `${kind} ${at}.${step}`),
          );
          return module.name;
        });
        mox.module('ballast', ...names).run();

        expect(contentsOf(mox.inject('$injector')))
          .withContext(JSON.stringify(modules))
          .toEqual(contentsOf(angular.injector(['ng', ...names])));
      });
    });
  });
});
