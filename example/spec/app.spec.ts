describe('the clinic app, against the shared backend', () => {
  const open = () => {
    const app = addSelectors(compileHtml('<main><div ng-view></div></main>'), {
      cards: { repeater: 'patient-card', sub: { name: '.name', discharge: '.discharge' } },
      error: '.error span',
    });
    mox.flush();
    return app;
  };

  beforeEach(mox.module('clinic').backend().run());

  it('lists the patients by name', () => {
    expect(open().cards(1).name()).toHaveText('Ben Example');
  });

  it('discharges a patient', () => {
    const app = open();

    app.cards(0).discharge().triggerHandler('click');
    mox.flush();

    expect(app.cards()).toHaveLength(2);
    expect(Facade.db.patient.where({ name: 'Ada Sample' })).toEqual([]);
  });

  it('says so when the server fails', () => {
    Facade.findRoute('GET', '/api/patients').nextResponse(503);

    expect(open().error()).toHaveText(/503/);
  });
});
