describe('a user of real libraries', () => {
  const expectCleanPage = () => {
    expect(
      document.querySelector(
        '.modal, .modal-backdrop, md-dialog, md-backdrop, .md-select-menu-container, .md-scroll-mask',
      ),
    ).toBeNull();
    expect(document.body.className).not.toMatch(/modal|md-dialog/);
  };
  const WAYS = {
    subject: (app, kept) => mox.module(app).keep(kept).subject('asker'),
    'a plain chain': (app) => (mox.module(app).run(), mox.mount('asker')),
  };
  const define = (name, library, service, ask) =>
    angular.module(name, [library]).component('asker', {
      template: '<button ng-click="$ctrl.ask()">Delete</button><p>{{ $ctrl.answer }}</p>',
      controller: [
        service,
        function (dialogs) {
          this.ask = () => ask(dialogs).then(() => (this.answer = 'Deleted'), angular.noop);
        },
      ],
    });
  define(
    'asking.bootstrap',
    'ui.bootstrap',
    '$uibModal',
    (modal) => modal.open({ template: '<button ng-click="$close()">Yes</button>' }).result,
  );
  const DIALOGS = { $uibModal: 'asking.bootstrap' };
  const hasMaterial = angular.version.minor >= 8;
  if (hasMaterial) {
    define('asking.material', 'ngMaterial', '$mdDialog', (dialog) =>
      dialog.show(dialog.confirm().title('Sure?').ok('Yes').cancel('No')),
    );
    Object.assign(DIALOGS, { $mdDialog: 'asking.material' });
  }

  for (const [service, app] of Object.entries(DIALOGS)) {
    for (const [way, build] of Object.entries(WAYS)) {
      it(`answers a ${service} under ${way}`, async () => {
        expectCleanPage();
        const view = build(app, service);
        await view.user.click(view.getByRole('button', { name: 'Delete' }));
        await mox.user.click(await mox.screen.findByRole('button', { name: 'Yes' }));
        expect(await view.findByText('Deleted')).toBeVisible();
      });

      itRepeatedly(`leaves a ${service} open under ${way}`, async () => {
        expectCleanPage();
        build(app, service).click('button');
        expect(await mox.screen.findByRole('dialog')).toBeVisible();
      });
    }
  }

  if (hasMaterial) {
    angular.module('choosing', ['ngMaterial']).component('chooser', {
      template: `<md-select ng-model="$ctrl.size" aria-label="Size"><md-option ng-repeat="n in ['S', 'M']" ng-value="n">{{ n }}</md-option></md-select>
        <md-button ng-disabled="true" ng-click="$ctrl.hit = true"><b>Go</b></md-button>`,
    });

    itRepeatedly('picks from an md-select', async () => {
      expectCleanPage();
      const view = mox.module('choosing').keep('mdSelect').subject('chooser');
      await view.user.click('md-select');
      await mox.user.click(await mox.screen.findByRole('option', { name: 'M' }));
      await mox.waitFor(() => expect(view.ctrl.size).toBe('M'));
    });

    it('does nothing with a shallow md-button that is disabled', async () => {
      const view = mox.module('choosing').subject('chooser');
      view.click('md-button');
      await view.user.click('b');
      expect(view.ctrl.hit).toBeUndefined();
      expect(view.query('md-button')).toBeDisabled();
    });
  }

  describe('follows a ui-sref link', () => {
    angular
      .module('navigating', ['ui.router'])
      .config(($stateProvider) => void $stateProvider.state('home', { url: '/home' }))
      .component('navBar', { template: '<a ui-sref="home">Home</a>' });
    const CLICKS = { user: (view) => view.user.click('a'), click: (view) => view.click('a') };

    for (const [way, click] of Object.entries(CLICKS)) {
      it(`with ${way}`, async () => {
        await click(mox.module('navigating').subject('navBar'));
        await mox.settle();
        expect(mox.inject('$state').current.name).toBe('home');
      });
    }
  });
});

describe('the plain click and type do only what a user can:', () => {
  angular.module('plainly', []).component('sheet', {
    template: `<p ng-show="false"><button class="hidden"></button></p><input type="checkbox"><input class="short" maxlength="3" ng-model="$ctrl.code">
      <button disabled ng-click="$ctrl.hits.push('button')"><i></i></button><a disabled ng-click="$ctrl.hits.push('link')"></a>
      <select><option>A</option><option disabled>B</option></select>`,
    controller: function () {
      this.hits = [];
    },
  });
  let view;
  beforeEach(() => void (view = mox.module('plainly').subject('sheet')));

  it('they say what hides an element', () =>
    expect(thrownBy(() => view.click('.hidden'))).toContain('<p ng-show="false"'));

  for (const [html, reason] of [
    ['<p style="display: none"><b></b></p>', 'display: none'],
    ['<p style="visibility: hidden"><b></b></p>', 'visibility: hidden'],
    ['<p hidden style="display: block"><b></b></p>', 'the attribute "hidden"'],
    ['<p class="ng-hide" style="display: block !important"><b></b></p>', 'ng-show or ng-hide'],
    ['<details><summary></summary><b></b></details>', 'being closed'],
    ['<p style="opacity: 0"><b></b></p>', 'opacity: 0'],
  ]) {
    it(`what is hidden by ${reason} is not visible`, () =>
      expect(failureOf(compileHtml(html).find('b'), 'toBeVisible')).toContain(reason));
  }

  for (const html of [
    '<p style="visibility: hidden"><b style="visibility: visible"></b></p>',
    '<p><b style="display: contents"></b></p>',
    '<details><summary><b></b></summary></details>',
  ]) {
    it(`the b of ${html} is visible`, () => expect(compileHtml(html).find('b')).toBeVisible());
  }

  it('a disabled button takes no click through its icon, but a link does', () => {
    view.click('i');
    view.click('a');
    expect(view.ctrl.hits).toEqual(['link']);
  });

  it('they refuse a checkbox and a disabled option', () => {
    expect(thrownBy(() => view.type('[type=checkbox]', 'true'))).toContain('Use click');
    expect(thrownBy(() => view.type('select', 'B'))).toContain('disabled');
  });

  it('typing stops at maxlength', () => {
    view.type('.short', 'abcdef');
    expect(view.ctrl.code).toBe('abc');
  });

  it('and the matchers fail when they should', () => {
    const field = view.query('.short');
    expect(failureOf(view.query('.hidden'), 'toBeVisible')).toContain('ng-show');
    expect(failureOf(field, 'toBeDisabled')).toContain('to be disabled');
    expect(failureOf(field, 'toBeFocused')).toContain('the focus');
    expect(failureOf(field, 'not.toBeChecked')).toContain('no checkbox');
    expect(failureOf(field, 'toHaveValue', 'a')).toContain('it has ""');
    expect(failureOf(field, 'toHaveClass', 'long')).toContain('long');
    expect(failureOf(field[0], 'not.toHaveClass', 'short')).toContain('short');
    expect(failureOf(view.query('input'), 'not.toBeDisabled')).toContain('one element');
  });

  it('and a selector may still be called user', () => {
    expect(addSelectors(view, { user: '.short' }).user()).toExist();
  });
});
