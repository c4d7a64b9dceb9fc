describe('patientCard', () => {
  const render = (role: string) => {
    mox.module('clinic').mockServices(['Session', role]).run();
    createScope({ ada: { name: 'Ada Sample', ward: 'Intake' } });
    return addSelectors(compileHtml('<patient-card patient="ada"></patient-card>'), {
      initials: '.initials',
      button: 'button.{0}',
    });
  };

  it("shows the patient's initials", () => {
    expect(render('nurse').initials()).toHaveText('AS');
  });

  it('lets an admin discharge', () => {
    expect(render('admin').button('discharge')).toExist();
  });

  it("doesn't let a nurse discharge", () => {
    expect(render('nurse').button('discharge')).not.toExist();
  });
});
