describe('the Patient resource', () => {
  const ada = { id: 7, name: 'Ada Sample', ward: 'Intake' };

  beforeEach(mox.module('clinic').mockServices('Session').mockConstants('API_ROOT', '/v2').run());

  it('gets a patient by id', () => {
    requestTest()
      .whenMethod(() => mox.inject('Patient').get({ id: 7 }))
      .expectGet('/v2/patients/7')
      .andRespond(ada)
      .andExpect(ada)
      .run();
  });

  it('updates with a PUT', () => {
    requestTest()
      .whenMethod(mox.inject('Patient').update, ada)
      .expectPut('/v2/patients/7', ada)
      .run();
  });

  it('rejects when the patient is unknown', () => {
    requestTest()
      .whenMethod(() => mox.inject('Patient').get({ id: 8 }))
      .expectGet('/v2/patients/8')
      .andRespondWith(404)
      .fail();
  });
});
