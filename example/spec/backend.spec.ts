describe('the patient list, against a backend that', () => {
  const open = () =>
    mox.keep('PatientService', 'Patient', 'patientCard', 'clinicPanel').subject('/patients');

  it("searches in json-server's dialect", async () => {
    const found = mox.backend().subject('Patient').query({ q: 'neuro' });

    expect((await mox.settle(found)).map(({ name }) => name)).toEqual(['Cleo Test']);
  });

  it('has a guard', async () => {
    mox.backend(() => Facade.configure({ guard: ({ headers }) => !headers.Authorization && 401 }));

    expect(await open().findByRole('alert')).toHaveText(/401/);
  });

  it('holds an admission, which a double click sends once', async () => {
    mox.backend();
    const page = open();
    const held = Facade.hold('POST', '/api/patients');
    await page.findByText('Ada Sample', { selector: '.name' });

    await page.user.type(page.getByLabelText('Name'), 'Dan Dummy');
    await page.user.dblClick(page.getByRole('button', { name: 'Admit' }));
    expect(page.getByRole('status')).toHaveText('Working…');
    expect(held.requests).toHaveLength(1);

    held.requests[0].release();
    expect(await page.findByText('Dan Dummy', { selector: '.name' })).toBeVisible();
  });

  it("replays a browser's recording", async () => {
    const service = mox.keep('Patient').subject('PatientService');
    Facade.replay('visit.har');

    expect(await mox.settle(service.list())).toHaveLength(2);
    expect((await mox.settle(service.admit('Zoë Demo'))).name).toBe('Zoë Demo');
    expect(await mox.settle(service.list())).toHaveLength(3);
  });
});
