describe('the chain', () => {
  const lasting = { count: 0, list: [1], hit: () => 'real' };
  const realHit = lasting.hit;
  angular
    .module('chain', [])
    .value('lasting', lasting)
    .factory('A', () => ({ name: () => 'A' }))
    .factory('B', () => ({ name: () => 'B' }));

  const verbs = {
    module: ['chain'],
    mockServices: ['A'],
    mockConstants: ['X', 1],
    mockConstant: [{ Y: 1 }],
    mockDirectives: ['ngClick'],
    disableDirectives: ['ngShow'],
    mockControllers: ['Any'],
    mockTemplates: ['a.html'],
    mockTemplate: ['b.html'],
    setupResults: [() => ({})],
  };
  for (const [name, args] of Object.entries(verbs)) {
    it(`${name} works detached, returns mox, and throws when given nothing`, () => {
      const verb = mox[name];
      expect(verb(...args)).toBe(mox);
      expect(thrownBy(() => verb())).toMatch(/^mox\.\w+: /);
    });
  }

  it("leaves an error its stack, in the app's config blocks and afterwards", () => {
    const stacks = [];
    const noteStack = () => void stacks.push(new Error().stack);
    mox.module(noteStack).run();
    noteStack();
    expect(stacks).toEqual([
      jasmine.stringMatching('noteStack'),
      jasmine.stringMatching('noteStack'),
    ]);
  });

  it('takes its verbs in any order, and repeated', () => {
    mox
      .setupResults(() => ({ A: { name: 'first' }, B: { name: 'b' } }))
      .mockServices('A')
      .module('chain')
      .setupResults(() => ({ A: { name: 'second' } }))
      .mockServices('B', 'A')
      .run();
    expect([mox.get.A.name(), mox.get.B.name()]).toEqual(['second', 'b']);
  });

  it('loads config functions, annotated arrays and objects', () => {
    mox
      .module('chain', ($provide) => void $provide.value('one', 1), { two: 2 })
      .module(['$provide', (p) => void p.value('three', 3)])
      .run();
    expect(mox.inject('one', 'two', 'three')).toEqual({ one: 1, two: 2, three: 3 });
  });

  it('keeps its modules in order with plain module() calls', () => {
    module({ A: 'early', B: 'early' });
    mox.module('chain');
    module({ B: 'late' });
    mox.run();
    expect([mox.inject('A').name(), mox.inject('B')]).toEqual(['A', 'late']);
  });

  it('works under strictDi', () => {
    inject.strictDi();
    mox.module('chain', ($provide) => void $provide.value('v', 1));
    mox.mockServices('A').mockDirectives('ngClick').mockControllers('C').mockTemplates('t').run();
    expect(compileHtml('<p ng-controller="C">{{ 1 + 1 }}</p>')).toHaveText('2');
    expect(() => mox.inject('$injector').invoke((A) => A)).toThrowError(/strict mode/);
  });

  it('lets setupResults use a plain inject()', () => {
    let seen;
    mox.module('chain').mockServices('A');
    mox.setupResults(() => (inject((A) => (seen = A)), {})).run();
    expect(seen).toBe(mox.get.A);
  });

  it('says when a verb comes too late', () => {
    mox.module('chain').run();
    expect(thrownBy(() => mox.mockServices('A'))).toContain('injector has already been built');
  });

  it('can be run again after it threw', () => {
    expect(() => mox.module('chain').mockServices('Nope').run()).toThrow();
    mox.module('chain').mockServices('A').run();
    expect(Object.keys(mox.get)).toEqual(['A']);
  });

  it('leaves angular.injector as it was', () => {
    const real = angular.injector;
    expect(() => mox.module('no such module').run()).toThrowError(/nomod/);
    expect(angular.injector).toBe(real);
  });

  describe('run outside a spec', () => {
    const seen = new Set();
    beforeEach(mox.module('chain').mockServices('A').run());
    itRepeatedly('builds anew each time', () => {
      expect(seen.has(mox.get.A.name)).toBe(false);
      seen.add(mox.get.A.name);
    });
  });

  describe('begun in an outer beforeEach', () => {
    beforeEach(() => void mox.module('chain').mockServices('A'));
    describe('and finished in an inner one', () => {
      beforeEach(mox.mockServices('B').run());
      it('has both parts', () => expect(Object.keys(mox.get)).toEqual(['A', 'B']));
    });
  });

  describe('leaves nothing for the next spec', () => {
    beforeEach(() => {
      expect(mox.get).toEqual({});
      expect(lasting).toEqual({ count: 0, list: [1], hit: realHit });
    });

    itRepeatedly('when it was never run', () => {
      mox.module('chain').run();
      expect(mox.inject('A').name()).toBe('A');
    });
    itRepeatedly('that never runs it', () => void mox.module('chain').mockServices('A'));

    itRepeatedly('when it threw', () => {
      mox.module('chain').mockServices('lasting');
      mox.setupResults(() => ({ lasting: { hti: 1 } }));
      expect(() => mox.run()).toThrow();
    });

    itRepeatedly('when it mocked a value', () => {
      mox
        .module('chain')
        .mockServices(['lasting', { extra: 1 }])
        .run();
      expect(mox.get.lasting).toBe(lasting);
      expect(lasting.hit()).toBeUndefined();
      lasting.count++;
      lasting.list.push(2);
    });
  });

  it('keeps its mocks when the spec destroys the root scope', () => {
    mox.module('chain').mockServices('lasting').run();
    mox.inject('$rootScope').$destroy();
    expect(mox.get.lasting.hit()).toBeUndefined();
  });

  describe('with a shared injector', () => {
    describe('in its specs', () => {
      let first;
      module.sharedInjector();
      beforeAll(mox.module('chain').mockServices('lasting').run());
      beforeAll(() => void (first = mox.get.lasting.hit));

      itRepeatedly('keeps its mocks', () => {
        expect(mox.inject('lasting').hit).toBe(first);
        expect(mox.get.lasting).toBe(lasting);
        expect(compileHtml('<p>{{ 2 }}</p>')).toHaveText('2');
      });
    });
    afterAll(() => expect(lasting.hit).toBe(realHit));
  });

  describe('mox.inject', () => {
    it('works after a plain inject()', () => {
      module('chain');
      inject(() => {});
      expect(mox.inject('A').name()).toBe('A');
    });

    it('points to a missing run()', () => {
      mox.module('chain');
      expect(thrownBy(() => mox.inject('A'))).toContain('run()');
    });

    it('suggests the nearest name', () => {
      mox.module('chain').run();
      expect(thrownBy(() => mox.inject('lastin'))).toContain('Did you mean "lasting"?');
      expect(thrownBy(() => mox.inject('$htp'))).toContain('Did you mean "$http"?');
    });
  });
});
