describe('verbs', () => {
  describe('mockConstants', () => {
    let seen;
    angular
      .module('constants', [])
      .constant('URL', 'real')
      .constant({ SIZE: 1, OTHER: 'kept' })
      .config((URL, SIZE, OTHER) => (seen = [URL, SIZE, OTHER]));

    it('reaches the config block of the module that defines the constant', () => {
      mox.module('constants').mockConstants('URL', 'mock').mockConstant({ SIZE: 0 }).run();
      expect(seen).toEqual(['mock', 0, 'kept']);
      expect(mox.get).toEqual({ URL: 'mock', SIZE: 0 });
    });

    it('reaches a module that a plain module() loaded before', () => {
      module('constants');
      mox.mockConstants('URL', undefined).run();
      expect(seen).toEqual([undefined, 1, 'kept']);
    });

    it('wants a value', () => {
      expect(thrownBy(() => mox.mockConstants('URL'))).toContain('"URL" has no value');
    });
  });

  describe('on directives', () => {
    const explode = () => {
      throw new Error('the real one ran');
    };
    angular
      .module('views', [])
      .directive('twice', () => ({
        priority: 2,
        restrict: 'AE',
        scope: { key: '=' },
        link: explode,
      }))
      .directive('twice', () => ({ link: explode }))
      .directive('named', () => ({
        scope: {},
        bindToController: { a: '@' },
        controller: 'Real as vm',
      }))
      .component('panel', {
        bindings: { size: '<' },
        transclude: true,
        controller: explode,
        templateUrl: 'no.html',
      })
      .component('card', { transclude: { head: '?cardHead' }, template: 'real' })
      .controller('Real', explode);

    const render = (html, ...mocks) => {
      mox
        .module('views')
        .mockDirectives(...mocks)
        .run();
      return compileHtml(html, createScope({ word: 'inside' }));
    };

    it('mockDirectives keeps the outside of the first, whatever the mock says', () => {
      const element = render('<twice key="word"></twice>', {
        name: 'twiceDirective',
        priority: 9,
        scope: true,
      });
      expect(mox.inject('twiceDirective')).toEqual([
        jasmine.objectContaining({
          name: 'twice',
          priority: 2,
          restrict: 'AE',
          scope: { key: '=' },
        }),
      ]);
      expect(element).toContainIsolateScope({ key: 'inside' });
    });

    it('a mocked panel binds, and shows what was written inside it', () => {
      const element = render(
        '<panel size="3">{{ word }} <card><card-head>head</card-head></card></panel>',
        ['panel', 'card'],
      );
      expect(element).toHaveText('inside head');
      expect(element.controller('panel').size).toBe(3);
    });

    it("a mock's template can transclude, and use the real controller's alias", () => {
      const element = render(
        '<panel size="3">{{ word }}<named a="b"></named></panel>',
        { name: 'panel', template: '{{ $ctrl.size }} <p ng-transclude></p>' },
        { name: 'named', template: '-{{ vm.a }}' },
      );
      expect(element).toHaveText('3 inside-b');
    });

    it("a mock's link, compile, controller, require and templateUrl run", () => {
      mox.mockTemplates({ 'mock.html': '{{ $ctrl.made }} <twice></twice><card></card>' });
      const element = render(
        '<panel></panel>',
        {
          name: 'panel',
          templateUrl: 'mock.html',
          controller: function () {
            this.made = 'made';
          },
        },
        {
          name: 'twice',
          require: { panel: '^' },
          link: (_s, el, _a, { panel }) => el.text(panel.made),
        },
        { name: 'card', compile: (el) => void el.text('!') },
      );
      expect(element).toHaveText('made made!');
    });

    it('content shows once when the mock transcludes without a template', () => {
      const element = render(
        '<div><panel>{{ word }}</panel> <card>own</card></div>',
        { name: 'panel', transclude: true },
        {
          name: 'card',
          transclude: true,
          link: (_s, el, _a, _c, $transclude) => el.append($transclude()),
        },
      );
      expect(element).toHaveText('inside own');
    });

    it('mockDirectives names the directive or the part that was meant', () => {
      expect(thrownBy(() => mox.mockDirectives({ name: 'card', tempalte: '' }))).toContain(
        '"template"?',
      );
      expect(thrownBy(() => render('', 'pannel'))).toContain('Did you mean "panel"?');
    });

    it('disableDirectives stops a directive from matching', () => {
      mox.module('views').disableDirectives(['twice'], 'panelDirective', 'notLoadedAtAll').run();
      const element = compileHtml('<panel twice>text</panel>');
      expect(element).toHaveText('text');
      expect(element.isolateScope()).toBeUndefined();
    });

    it('mockControllers empties a controller', () => {
      mox.module('views').mockControllers('Real').run();
      expect(compileHtml('<p ng-controller="Real as vm">{{ !!vm }}</p>')).toHaveText('true');
    });

    it('disableDirectives and mockControllers refuse a typo', () => {
      expect(thrownBy(() => mox.module('views').disableDirectives('twise').run())).toContain(
        '"twice"?',
      );
      expect(thrownBy(() => mox.module('views').mockControllers('Reel').run())).toContain(
        '"Real"?',
      );
    });
  });

  describe('mockTemplates', () => {
    angular.module('templates', []).run(($templateCache) => $templateCache.put('a.html', 'real'));

    it('beats a template that a run block caches, for every key', () => {
      mox.module('templates').mockTemplates('a.html', { b: 'B', c: '' }).run();
      expect(['a.html', 'b', 'c'].map((path) => mox.inject('$templateCache').get(path))).toEqual([
        '<div>This is a mock for a.html</div>',
        'B',
        '',
      ]);
    });

    it('works by itself after run(), and keeps the path as text', () => {
      mox.run();
      mox.mockTemplate('<b>{{ 1 }}.html');
      expect(compileTemplate('<b>{{ 1 }}.html')).toHaveText('This is a mock for <b>{{ 1 }}.html');
    });
  });
});
