describe('isolate, on the ways of large libraries,', () => {
  describe('with a real directive inside a shallow element', () => {
    const seen = [];
    const noting = (require, use) => () => ({
      restrict: 'A',
      require,
      link: (_scope, _element, _attrs, given) => seen.push(use(given)),
    });
    angular
      .module('fields', [])
      .component('fieldBox', {
        transclude: true,
        controller: class {
          add = () => 'added';
        },
        template: '<p ng-transclude></p>',
      })
      .directive('input', () => ({
        ...noting(['^?fieldBox', '?ngModel'], ([box, model]) => [box?.add(), !!model])(),
        restrict: 'E',
      }))
      .directive(
        'needsBox',
        noting({ fieldBox: '^^' }, ({ fieldBox }) => fieldBox.add()),
      )
      .directive('joinsBox', () => ({
        restrict: 'A',
        require: { box: '^fieldBox' },
        bindToController: true,
        controller: class {
          $onInit() {
            this.box.add();
          }
        },
      }))
      .component('signUp', {
        template: '<field-box><input ng-model="$ctrl.name"><b needs-box></b></field-box>',
      });

    beforeEach(() => {
      seen.length = 0;
      mox.module('fields').isolate('signUp');
    });

    it('has an optional parent absent, and a required one idle', () => {
      mox.run();
      const view = mox.mount('signUp');
      view.type('input', 'Ada');

      expect(seen).toEqual([[undefined, true], undefined]);
      expect(view.ctrl.name).toBe('Ada');
    });

    it('has a kept parent real', () => {
      mox.keep('fieldBox').run();
      mox.mount('signUp');

      expect(seen).toEqual([['added', true], 'added']);
    });

    it('names the shallow element that a controller needed', () => {
      mox.run();
      const compile = () =>
        mox.mount('signUp') && compileHtml('<field-box><b joins-box></b></field-box>');

      expect(thrownBy(compile)).toMatch(/shallow.*: fieldBox\. .*keep/);
    });
  });

  it('learns the methods that a later service adds to an earlier one', () => {
    angular
      .module('layers', [])
      .factory('Base', () => ({ send() {} }))
      .factory('Upload', (Base) => Object.assign(Base, { resize() {} }))
      .factory('Subject', (Base) => Base);
    mox.module('layers').isolate('Subject').run();

    mox.inject('Upload');

    expect(angular.isFunction(mox.get.Upload.resize)).toBe(true);
  });

  it('lets nothing that it builds aside reach the page', () => {
    angular
      .module('intruding', [])
      .factory('Announcer', () => {
        const node = Object.assign(document.createElement('div'), { className: 'intruder' });
        node.append('inside');
        document.body.appendChild(node);
        document.head.append(node.cloneNode());
        return { text: node.textContent };
      })
      .factory('Subject', (Announcer) => Announcer);
    mox.module('intruding').isolate('Subject').run();

    expect(mox.get.Announcer.text).toBe('inside');
    expect(document.querySelector('.intruder')).toBeNull();
  });

  it('removes an element whose clean-up a mock has broken, and names the mock', () => {
    angular
      .module('drawers', [])
      .factory('Registry', () => ({ register: () => angular.noop }))
      .directive('drawer', (Registry) => (_scope, element) => {
        const unregister = Registry.register();
        element.on('$destroy', () => unregister());
      });
    mox.module('drawers').isolate('drawer').run();

    expect(thrownBy(mox.mount('drawer').destroy)).toContain('Registry.register()');
    expect(document.querySelector('drawer')).toBeNull();
  });
});
