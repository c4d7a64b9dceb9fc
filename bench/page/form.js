// What filling in a form costs.

const FORM = `<form ng-submit="sent = true"><label>Name <input ng-model="name"></label>
  <label>Town <input ng-model="town"></label><label>Agree <input type="checkbox" ng-model="agrees"></label>
  <button>Save</button></form>`;

async function fillIn(queries, user, scope, afterEach = () => {}) {
  afterEach(await user.type(queries.getByLabelText('Name'), 'Ada Sample'));
  afterEach(await user.type(queries.getByLabelText('Town'), 'Springfield'));
  afterEach(await user.click(queries.getByLabelText('Agree')));
  afterEach(await user.click(queries.getByRole('button', { name: 'Save' })));
  expect([scope.name, scope.agrees, scope.sent]).toEqual(['Ada Sample', true, true]);
}

window.formInView = () =>
  specs(5, async () => {
    mox.run();
    const scope = createScope();
    const view = compileHtml(FORM, scope);
    await fillIn(view, view.user, scope);
  });

const formByHand = (options) => () =>
  specs(5, async () => {
    let scope, element;
    inject(($compile, $rootScope) => {
      scope = $rootScope.$new();
      element = angular.element(FORM);
      document.body.append(element[0]);
      $compile(element)(scope);
      scope.$digest();
    });
    const user = testingLibrary.userEvent.setup(options);
    await fillIn(testingLibrary.within(element[0]), user, scope, () => scope.$root.$digest());
    element.remove();
  });

// By default user-event waits for a timer after each input. moxkit turns that off.
window.formWithDefaults = formByHand({});
window.formWithNoDelay = formByHand({ delay: null });
