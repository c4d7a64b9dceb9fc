describe('mount', () => {
  class Editor {
    static $inject = ['Store'];
    log = [];
    size = 'default';
    constructor(store) {
      this.store = store;
    }
    $onInit() {
      this.log.push('init');
      this.store.open();
    }
    $onChanges(changes) {
      this.log.push(Object.keys(changes).sort().join());
    }
    $onDestroy() {
      this.log.push('destroy');
    }
  }
  const explode = () => {
    throw new Error('a real child ran');
  };

  angular
    .module('mounting', [])
    .factory('Store', () => ({ open() {}, name() {} }))
    .controller('Named', function (Store) {
      this.name = Store.name().trim();
    })
    .component('editor', {
      bindings: {
        item: '<',
        text: '=',
        label: '@title',
        size: '<?',
        dataSource: '<',
        onSave: '&',
        onDrop: '&?',
      },
      controller: Editor,
      template: `<form ng-submit="$ctrl.onSave({ text: $ctrl.text })"><b>{{ $ctrl.label }}</b>
        <input ng-model="$ctrl.text"><input class="off" disabled>
        <select ng-model="$ctrl.pick" ng-options="n as 'No. ' + n for n in [1, 2]"></select><button>Save</button></form>
        <a href="/away" ng-click="$ctrl.onDrop()">Drop</a><i ng-click="$ctrl.fail()"></i>`,
    })
    .component('page', {
      template:
        '<child size="2">{{ 1 | number }}<u marked></u></child><either></either><p either></p>',
    })
    .component('child', {
      bindings: { size: '<' },
      transclude: true,
      controller: explode,
      templateUrl: 'no.html',
    })
    .directive('marked', () => ({
      restrict: 'A',
      require: '^child',
      link: (_scope, element) => element.text('!'),
    }))
    .directive('either', () => (_scope, element) => element.text('real'))
    .directive('byName', () => ({
      controller: 'Named as vm',
      templateUrl: (_el, attrs) => `${attrs.kind}.html`,
    }))
    .directive('plain', () => ({
      restrict: 'A',
      scope: { plain: '=', go: '&' },
      template: '{{ plain }}',
    }))
    .directive('swapped', () => ({
      replace: true,
      scope: {},
      bindToController: { a: '@' },
      controller: function () {},
      controllerAs: 'vm',
      templateUrl: 'swapped.html',
    }))
    .directive('shouting', () => ({
      restrict: 'A',
      require: 'ngModel',
      link: (_s, _e, _a, model) => model.$parsers.push((text) => text.toUpperCase()),
    }))
    .component('tab', {
      require: { tabs: '^^' },
      controller: function () {
        this.$onInit = () => this.tabs.add('tab');
      },
    })
    .component('slotted', {
      transclude: { head: 'slotHead' },
      template: '<h1 ng-transclude="head"></h1><p ng-transclude></p>',
    })
    .directive('repeated', () => ({
      restrict: 'A',
      transclude: 'element',
      link: (_s, el, _a, _c, clone) => clone((copy) => el.after(copy)),
    }))
    .run(($templateCache) => {
      $templateCache.put('short.html', '{{ vm.name }}');
      $templateCache.put('swapped.html', '<section>{{ vm.a }}</section>');
    });

  const mount = (name, options?) => (
    mox.module('mounting').isolate(name).run(),
    mox.mount(name, options)
  );

  it('runs the whole life cycle', () => {
    const view = mount('editor', { bindings: { item: 1, dataSource: 2 } });
    view.setBindings({ item: 2 });
    view.setBindings({ label: 'new' });
    const { ctrl } = view;
    view.destroy();
    expect(ctrl.log.slice(1)).toEqual(['init', 'item', 'label', 'destroy']);
    expect([ctrl.item, ctrl.label, ctrl.dataSource]).toEqual([2, 'new', 2]);
    expect(mox.get.Store.open).toHaveBeenCalledTimes(1);
    expect(document.body.contains(view[0])).toBe(false);
  });

  it('keeps the text of an @ binding as text', () => {
    const label = '"><b>{{ 1 + 1 }}';
    expect(mount('editor', { bindings: { label } }).query('b')).toHaveText(label);
  });

  it("leaves an optional binding's default alone until it is set", () => {
    const view = mount('editor');
    expect(view.ctrl.size).toBe('default');
    view.setBindings({ size: 3 });
    expect([view.ctrl.size, view.ctrl.log.pop()]).toEqual([3, 'size']);
  });

  it('types, chooses and clicks, and stays on the page', () => {
    const onSave = jasmine.createSpy();
    const view = mount('editor', { bindings: { text: 'a', onSave } });
    view.type('input', 'typed');
    view.type('select', 'No. 2');
    view.click('button');
    view.click('a');
    expect(onSave).toHaveBeenCalledOnceWith({ text: 'typed' });
    expect(view.ctrl.onDrop).toHaveBeenCalledTimes(1);
    expect([view.outerScope.$bindings.text, view.ctrl.pick]).toEqual(['typed', 2]);
  });

  it('throws from click what a handler threw', () => {
    const view = mount('editor');
    view.ctrl.fail = explode;
    expect(() => view.click('i')).toThrowError('a real child ran');
  });

  it('fails on no match, with the HTML, and on what no user could type in', () => {
    const view = mount('editor');
    expect(thrownBy(() => view.click('.save'))).toMatch(
      /^view.click: nothing matches ".save" in:\n<editor/,
    );
    expect(thrownBy(() => view.type('.name', 'a'))).toContain('<form');
    expect(thrownBy(() => view.type('.off', 'a'))).toContain('disabled');
    expect(thrownBy(() => view.type('b', 'a'))).toContain('is no field');
  });

  it('refuses an unknown binding, option or name', () => {
    const view = mount('editor');
    expect(thrownBy(() => view.setBindings({ title: 1 }))).toContain(
      'Its bindings: dataSource, item, label',
    );
    expect(thrownBy(() => mox.mount('editor', { bindings: { itme: 1 } }))).toContain('"item"?');
    expect(thrownBy(() => mox.mount('editor', { bindings: { onSave: 1 } }))).toContain(
      'a function',
    );
    expect(thrownBy(() => mox.mount('editor', { binding: {} }))).toContain('"bindings"?');
    expect(thrownBy(() => mox.mount('editr'))).toContain('"editor"?');
  });

  it('has other elements shallow, and attributes real', () => {
    const view = mount('page');
    expect(view.query('child')).toContainIsolateScope({ size: 2 });
    expect(['child', 'either', 'p'].map((selector) => view.query(selector).text())).toEqual([
      '1!',
      '',
      'real',
    ]);
  });

  it('has a kept element real', () => {
    mox.keep('either');
    expect(mount('page').query('either')).toHaveText('real');
  });

  it('takes a controller by name, and templateUrl as a function', () => {
    mox.setupResults(() => ({ Store: { name: 'Ada' } }));
    expect(mount('byName', { attrs: { kind: 'short' } })).toHaveText('Ada');
  });

  it('names the mock that broke the controller', () => {
    expect(thrownBy(() => mount('byName', { attrs: { kind: 'short' } }))).toMatch(
      /Store.name\(\)[^]*keep\('Store'\)/,
    );
  });

  it("says when a template isn't cached", () => {
    expect(thrownBy(() => mount('byName', { attrs: { kind: 'long' } }))).toContain(
      'long.html is not in $templateCache',
    );
  });

  it('takes an attribute with a plain isolate scope', () => {
    const view = mount('plain', { bindings: { plain: 1 } });
    view.setBindings({ plain: 2 });
    view.ctrl.go();
    expect(view).toHaveText('2');
    expect(view.ctrl.go).toHaveBeenCalled();
  });

  it('takes replace, with debug info off', () => {
    mox.module(($compileProvider) => void $compileProvider.debugInfoEnabled(false));
    const view = mount('swapped', { bindings: { a: 'x' } });
    expect([view[0].tagName, view.text(), view.ctrl.a]).toEqual(['SECTION', 'x', 'x']);
  });

  it('gives ngModel to a directive that requires it', () => {
    const view = mount('shouting', { scope: { model: 'start' } });
    expect(view.val()).toBe('start');
    view.type('input', 'loud');
    expect(view.outerScope.model).toBe('LOUD');
  });

  it('takes a stand-in for a parent, and asks for one that is missing', () => {
    const tabs = jasmine.createSpyObj(['add']);
    mount('tab', { require: { tabs } });
    expect(tabs.add).toHaveBeenCalledWith('tab');
    expect(thrownBy(() => mox.mount('tab'))).toContain('{ require: { tabs:');
  });

  it('fills slots, from the outer scope', () => {
    const view = mount('slotted', {
      transclude: '<slot-head>{{ a }}</slot-head>rest',
      scope: { a: 'head' },
    });
    expect([view.query('h1').text(), view.query('p').text()]).toEqual(['head', 'rest']);
  });

  it('gives the rendered element of a directive that transcludes all of it', () => {
    expect(mount('repeated', { transclude: 'inside' })).toHaveText('inside');
  });
});
