describe('toContainIsolateScope', () => {
  it('sees the bindings of a component whose name starts with "form"', () => {
    angular.module('bindings.form', []).component('formField', { bindings: { label: '@' } });
    mox.module('bindings.form').run();
    const field = compileHtml('<form-field label="Name"></form-field>');

    expect(field).toContainIsolateScope({ label: 'Name' });
    expect(field).not.toContainIsolateScope({ label: 'Age' });
  });
});
