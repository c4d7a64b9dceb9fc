describe('transferForm', () => {
  const ada = { id: 1, name: 'Ada Sample', ward: 'Intake' };

  async function askToTransfer() {
    const form = mox
      .keep('Confirmation')
      .setupResults(() => ({ Patient: { update: mox.resolves({}) } }))
      .subject('transferForm', { bindings: { patients: [{ ...ada }] } });
    expect(form.getByRole('button', { name: 'Transfer' })).toBeDisabled();

    await form.user.selectOptions(form.getByLabelText('Patient'), 'Ada Sample');
    await form.user.type(form.getByLabelText('New ward'), 'Surgery{Enter}');
    return { form, dialog: mox.within(await mox.screen.findByRole('dialog')) };
  }

  it('transfers a patient once that is confirmed', async () => {
    const { form, dialog } = await askToTransfer();
    expect(dialog.getByText('Move Ada Sample to Surgery?')).toBeVisible();

    await mox.user.click(dialog.getByRole('button', { name: 'Yes' }));

    expect(await form.findByRole('status')).toHaveText('Ada Sample is now in Surgery.');
  });

  it('sends nothing when the answer is no', async () => {
    const { dialog } = await askToTransfer();

    await mox.user.click(dialog.getByRole('button', { name: 'No' }));

    expect(mox.screen.queryByRole('dialog')).toBeNull();
    expect(mox.get.Patient.update).not.toHaveBeenCalled();
  });
});
