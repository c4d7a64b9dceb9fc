describe('what is real is no accident:', () => {
  const defineShop = (name) =>
    angular
      .module(name, [])
      .factory('Pay', () => ({ charge: () => 'charged' }))
      .factory('Cart', (Pay) => ({ checkOut: () => Pay.charge() }))
      .factory('Till', (Cart) => Cart);
  for (const name of ['ui.cart', 'my.cart', 'angular-cart']) {
    defineShop(name);
    it(`keeping a service of ${name} keeps no other`, () =>
      expect(mox.module(name).keep('Cart').subject('Till').checkOut()).toBeUndefined());
  }

  describe('configure({ libraries })', () => {
    angular.module('store', ['my.cart']);

    it('makes a module a library, which is kept as a whole', () => {
      mox.configure({ libraries: ['my.cart'] });
      expect(mox.module('store').keep('Cart').subject('Till').checkOut()).toBe('charged');
    });

    it("makes one the app's", () => {
      angular
        .module('dollars', [])
        .factory('$pay', () => ({ charge: () => 'charged' }))
        .factory('$cart', ($pay) => ({ checkOut: () => $pay.charge() }));
      angular.module('spender', ['dollars']).factory('Till', ($cart) => $cart);
      mox.configure({ libraries: { dollars: false } });
      expect(mox.module('spender').keep('$cart').subject('Till').checkOut()).toBeUndefined();
    });

    it('refuses what is no module', () => {
      expect(thrownBy(() => mox.configure({ libraries: [1] }))).toContain('"libraries"');
      expect(thrownBy(() => mox.configure({ libraries: { a: 1 } }))).toContain('true or false');
      mox.configure({ libraries: 'my.cartt' });
      expect(thrownBy(() => mox.module('store').subject('Till'))).toContain(
        'Did you mean "my.cart"?',
      );
    });
  });

  angular.module('ui.portal.users', []).factory('Users', () => ({}));
  angular.module('ui.portal', ['ui.portal.users', 'ui.bootstrap']).factory('Home', () => ({}));
  const titles = declaredBy(() => mox.describeApp('ui.portal'));
  it('describeApp leaves out no module for its name', () =>
    expect(titles).toEqual(['builds the service Users', 'builds the service Home']));

  describe('keep takes a module:', () => {
    angular.module('wares', ['my.cart']).factory('Stock', (Pay) => ({ buy: () => [Pay.charge()] }));
    angular.module('bazaar', ['wares']).factory('Stall', (Stock) => Stock);

    it("one of the app's, without those that it requires", () =>
      expect(mox.module('bazaar').keep('wares').subject('Stall').buy()).toEqual([undefined]));

    it('and names it for a slip', () =>
      expect(thrownBy(() => mox.module('bazaar').keep('warez').subject('Stall'))).toContain(
        'Did you mean "wares"?',
      ));

    if (angular.version.minor >= 8) {
      angular.module('materialForm', ['ngMaterial']).component('agree', {
        template: '<md-checkbox ng-model="$ctrl.agrees">Yes</md-checkbox>',
        controller: [
          '$mdDialog',
          function ($mdDialog) {
            this.$mdDialog = $mdDialog;
          },
        ],
      });
      for (const way of ['subject', 'isolate']) {
        it(`ngMaterial, under ${way}`, () => {
          mox.module('materialForm').keep('ngMaterial');
          const view =
            way === 'subject'
              ? mox.subject('agree')
              : (mox.isolate('agree').run(), mox.mount('agree'));
          view.click('md-checkbox');
          expect([view.ctrl.agrees, jasmine.isSpy(view.ctrl.$mdDialog.show)]).toEqual([
            true,
            false,
          ]);
        });
      }
    }
  });

  describe('a real attribute directive that makes its HTML from a mock', () => {
    const DIRECTIVES = {
      inFactory: (Labels) => ({ restrict: 'A', template: `<b>${Labels.of('a')}</b>` }),
      asElementToo: (Labels) => ({ template: Labels.of('a') }),
      inFunction: (Labels) => ({ restrict: 'A', template: () => `<b>${Labels.of('a')}</b>` }),
      inCompile: (Labels) => ({
        restrict: 'A',
        compile: (element) => void element.html(`<b>${Labels.of('a')}</b>`),
      }),
      inLink: (Labels) => (_scope, element) => void element.html(`<b>${Labels.of('a')}</b>`),
    };
    angular
      .module('labelled', [])
      .factory('Labels', () => ({ of: () => 'Real' }))
      .directive(DIRECTIVES)
      .controller('Page', function () {});

    for (const name of Object.keys(DIRECTIVES)) {
      const template = `<p ${_.kebabCase(name)}></p>`;
      it(`names the mock (${name})`, () =>
        expect(thrownBy(() => mox.module('labelled').subject('Page', { template }))).toContain(
          ".setupResults(() => ({ Labels: { of: … } })), or use the real thing with keep('Labels')",
        ));

      it(`renders with that line (${name})`, () =>
        expect(mox.module('labelled').keep('Labels').subject('Page', { template })).toHaveText(
          'Real',
        ));
    }
  });

  describe('a failed query names the shallow directives', () => {
    angular
      .module('nested', [])
      .component('saveButton', { template: '<button>Save</button>' })
      .component('editor', { template: '<save-button></save-button>' });

    it('with the keep line', async () => {
      const view = mox.module('nested').subject('editor');
      expect(thrownBy(() => view.getByRole('button'))).toContain(".keep('saveButton')");
      expect(thrownBy(() => view.click('button'))).toContain(".keep('saveButton')");
      await expectAsync(view.findByText('Save', {}, { timeout: 0 })).toBeRejectedWithError(
        /keep\('saveButton'\)/,
      );
    });

    it('and none where there is none', () => {
      const view = mox.module('nested').keep('saveButton').subject('editor');
      expect(thrownBy(() => view.getByRole('link'))).not.toContain('shallow');
    });
  });

  it('a local and a service of one name each go where they belong', () => {
    angular
      .module('namesake', [])
      .factory('user', () => ({ greeting: () => 'real' }))
      .filter('greet', (user) => () => `${jasmine.isSpy(user.greeting)}`)
      .controller('Profile', function (user) {
        this.name = user.name;
      });
    const user = { name: 'Ada' };
    const view = mox
      .module('namesake')
      .subject('Profile', { locals: { user }, template: '{{ $ctrl.name }} {{ 1 | greet }}' });
    expect(view).toHaveText('Ada true');
    expect(mox.get.user).toBe(user);
  });
});
