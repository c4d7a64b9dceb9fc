describe('the rule "block"', () => {
  const throwing = ($controllerProvider) =>
    $controllerProvider.register(window.SETTINGS.name, angular.noop);

  it('says once that blocks have thrown, and gives no error for what they would register', () => {
    const faults = faultsIn({
      template: '<p ng-controller="Late"></p>{{ 1 | nothing }}',
      define: (app) => app.config(throwing).config(throwing),
    });
    expect(faults.map((one) => one.replace(/app\d+/, 'app')).sort()).toEqual([
      'error filter nothing',
      'warning block app',
      'warning controller Late',
    ]);
  });

  it('says once that the factories of directives have thrown', () => {
    const factory = () => ({ template: window.SETTINGS.banner });
    expect(
      faultsIn({ define: (app) => app.directive('banner', factory).directive('motto', factory) }),
    ).toEqual(['warning block banner']);
  });

  it('allows a block that runs through, and leaves an unknown dependency to its own rule', () =>
    expect(
      faultsIn({ define: (app) => app.config(angular.noop).config(['$htp', () => {}]) }),
    ).toEqual(['error injection $htp']));
});
