describe('a mounted component fares as under a real parent', () => {
  const MODES = ['<', '<?', '=', '=?', '@', '@?', '&', '&?'];
  const scenario = fc.record({
    mode: fc.constantFrom(...MODES),
    name: fc.constantFrom('value', 'src', 'online', 'dataSource'),
    isGiven: fc.boolean(),
    steps: fc.array(fc.constantFrom('parent', 'child', 'locals', 'positional'), { maxLength: 4 }),
  });

  function play({ mode, name, steps }, { ctrl, set, read }, log) {
    for (const [at, step] of steps.entries()) {
      try {
        if (mode[0] === '&') log.push(ctrl[name]?.(step === 'positional' ? 7 : { id: at }));
        else if (step === 'child') ctrl[name] = `child ${at}`;
        else if (step === 'parent') set(`https://example.com/${at}`);
        mox.flush();
      } catch (error) {
        log.push(error.name);
      }
      log.push(mode[0] === '&' ? typeof ctrl[name] : [ctrl[name], mode[0] === '=' && read()]);
    }
    return log.splice(0);
  }

  fc.sample(scenario, { seed: 11, numRuns: 100 }).forEach((one, sample) => {
    it(`for random bindings (${sample})`, () => {
      const { mode, name } = one;
      const log = [];
      angular.module('bound', []).component('probe', {
        bindings: { [name]: mode },
        controller: function () {
          this.$onChanges = (changes) => log.push(changes[name]?.currentValue);
        },
      });
      mox.module('bound').run();
      const isGiven = one.isGiven || !mode.endsWith('?');
      // A parent can't add an attribute later, nor change one that has plain text.
      const isText = mode[0] === '@' && /src|online/.test(name);
      const steps = one.steps.filter((step) => step !== 'parent' || (isGiven && !isText));
      const value = mode[0] === '&' ? (locals) => locals.id : 'https://example.com/a';

      const leftOut = mode[0] === '&' ? { [name]: undefined } : {};
      const view = mox.mount('probe', { bindings: isGiven ? { [name]: value } : leftOut });
      const mounted = {
        ctrl: view.ctrl,
        set: (next) => view.setBindings({ [name]: next }),
        read: () => view.outerScope.$bindings[name],
      };
      const ours = play({ ...one, steps }, mounted, log);

      const scope = createScope(isGiven ? { held: value } : {});
      const expression =
        { '@': isText ? value : '{{ held }}', '&': 'held({ id: id })' }[mode[0]] ?? 'held';
      const attribute = name === 'dataSource' ? 'data-data-source' : name;
      const element = compileHtml(
        `<probe ${isGiven ? `${attribute}="${expression}"` : ''}></probe>`,
        scope,
      );
      const real = {
        ctrl: element.controller('probe'),
        set: (next) => (scope.held = next),
        read: () => scope.held,
      };
      expect(ours)
        .withContext(JSON.stringify(one))
        .toEqual(play({ ...one, steps }, real, log));
    });
  });

  describe('with an optional binding', () => {
    angular
      .module('optional', [])
      .component('picker', { bindings: { choice: '=?', onPick: '&', src: '@' } });
    const mount = () => mox.module('optional').subject('picker', { bindings: { src: '/a.png' } });

    it('writes back one that is set later', () => {
      const view = mount();
      view.setBindings({ choice: 1, src: '/b.png' });
      view.ctrl.choice = 2;
      mox.flush();
      expect([view.outerScope.$bindings.choice, view.ctrl.src]).toEqual([2, '/b.png']);
    });

    if (angular.version.minor >= 6) {
      it('fails when its own spy is called without locals', () => {
        const { ctrl } = mount();
        expect(() => ctrl.onPick(7)).toThrowError(TypeError);
        expect(ctrl.onPick).not.toHaveBeenCalled();
      });
    }
  });
});

describe("a shallow directive's content has the scopes that the real one gives it", () => {
  const definition = fc.record({
    scope: fc.constantFrom(false, true, {}, { size: '<' }),
    transclude: fc.constantFrom(false, true, { head: '?slotHead' }),
  });

  fc.sample(definition, { seed: 11, numRuns: 24 }).forEach((one, sample) => {
    it(`for a random definition (${sample})`, () => {
      const define = () => ({
        ...one,
        template: one.transclude ? '<p ng-transclude></p>' : undefined,
      });
      angular.module('panels', []).directive('realPanel', define).directive('shallowPanel', define);
      mox.module('panels').mockDirectives('shallowPanel').run();
      const afterTyping = (tag) => {
        const scope = createScope({ name: 'old', user: { name: 'old' } });
        scope.page = scope;
        const element = compileHtml(
          `<${tag}><input ng-model="name"><input ng-model="user.name">{{ name }} {{ $parent === page }} {{ $parent.$parent === page }}</${tag}>`,
          scope,
        );
        const before = element.text();
        element.find('input').val('new').triggerHandler('change');
        angular.element(element.find('input')[1]).triggerHandler('change');
        return [before, element.text(), scope.name, scope.user.name];
      };
      expect(afterTyping('shallow-panel'))
        .withContext(JSON.stringify(one))
        .toEqual(afterTyping('real-panel'));
    });
  });
});

describe('compileTemplate', () => {
  it('keeps a template that starts with a row', () => {
    mox.mockTemplates({ 'row.html': '<!-- a row --><tr><td>{{ 1 + 1 }}</td></tr>' }).run();
    expect(compileTemplate('row.html').find('td')).toHaveText('2');
  });
});
