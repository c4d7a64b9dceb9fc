describe('findFaults, on generated apps that work,', () => {
  /** Each way puts "ok" under `name`, registers what it needs, and returns the HTML that shows it. */
  const WAYS = [
    (app, name) => `<b ng-init="${name} = 'ok'">{{ ${name} }}</b>`,
    (app, name) => {
      app.directive(
        name,
        new Function(`return function (scope) { var vm = scope.vm; vm.${name} = 'ok'; };`),
      );
      return `<b ${name}>{{ vm.${name} }}</b>`;
    },
    (app, name) => {
      app.controller(`${name}Base`, new Function('vm', `vm.${name} = 'ok';`));
      app.controller(
        name,
        new Function('$controller', `$controller('${name}Base', { vm: this });`),
      );
      return `<b ng-controller="${name} as own">{{ own.${name} }}</b>`;
    },
    (app, name) => {
      app.factory(`${name}Mixin`, new Function(`return function () { this.${name} = 'ok'; };`));
      app.controller(name, new Function(`${name}Mixin`, `${name}Mixin.bind(this)();`));
      return `<b ng-controller="${name} as own">{{ own.${name} }}</b>`;
    },
    (app, name) => {
      app.run(new Function('$injector', `$injector.get('$rootScope').${name} = 'ok';`));
      return `{{ $root.${name} }}`;
    },
    (app, name) => {
      app.directive(
        name,
        new Function(
          '$rootScope',
          `return { transclude: true, link: function (s, element, a, c, fill) {
        var own = $rootScope.$new(); own[a.as] = 'ok'; fill(own, function (copy) { element.append(copy); }); } };`,
        ),
      );
      return `<div ${name} as="${name}Item"><b>{{ ${name}Item }}</b></div>`;
    },
    (app, name) => {
      app.directive(
        name,
        new Function(`return { restrict: 'M', link: function (scope) { scope.${name} = 'ok'; } };`),
      );
      return `<!-- directive: ${name} -->{{ ${name} }}`;
    },
    (app, name) => {
      app.directive(name, () => ({ terminal: true }));
      return `<b ${name}>ok<i hidden>{{ 1 + | }}</i></b>`;
    },
    (app, name) => {
      app.controller(
        name,
        new Function('$templateCache', `$templateCache.put('${name}.html', '<b>ok</b>');`),
      );
      return `<div ng-controller="${name}"><div ng-include="'${name}.html'"></div></div>`;
    },
    (app, name) => {
      app.component(name, {
        bindings: { onGive: '&' },
        controller: function () {
          this.$onInit = () => this.onGive({ value: 'ok' });
        },
      });
      return `<${name} on-give="vm.${name} = value" tone="red"></${name}>{{ vm.${name} }}`;
    },
  ];

  const AROUND = [
    (html) => html,
    (html) => `<div ng-if="true">${html}</div>`,
    (html) => `<div ng-repeat="one in [1]">${html}</div>`,
    (html) => `<div ng-switch="1"><div ng-switch-when="1">${html}</div></div>`,
    (html) => `<styled-box class="a">${html}</styled-box>`,
  ];

  it('gives no error', () => {
    const part = fc.tuple(
      fc.constantFrom(...WAYS),
      fc.array(fc.constantFrom(...AROUND), { maxLength: 2 }),
    );
    const check = (parts) => {
      const name = defineApp((app) => {
        const htmls = parts.map(([way, around], at) =>
          around.reduce((html, wrap) => wrap(html), way(app, `part${'abcd'[at]}`)),
        );
        app.component('shell', {
          template: htmls.join(''),
          controllerAs: 'vm',
          controller: function () {},
        });
      });
      const root = angular.element('<div><shell></shell></div>');
      const scope = angular.bootstrap(root[0], [name]).get('$rootScope');
      const text = root.text();
      scope.$destroy();
      root.remove();
      expect(text.match(/ok/g)?.length).withContext(text).toBe(parts.length);
      expect(mox.findFaults(name).filter(({ level }) => level === 'error')).toEqual([]);
    };
    fc.assert(fc.property(fc.array(part, { minLength: 1, maxLength: 4 }), check), {
      seed: 29,
      numRuns: 30,
    });
  });
});
