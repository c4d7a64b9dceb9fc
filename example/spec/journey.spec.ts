it('a visitor admits a patient, opens her file, and comes back', async () => {
  const page = await mox.backend().visit('/');

  await page.user.type(page.getByLabelText('Name'), 'Dana Dummy{Enter}');
  await page.user.click(await page.findByRole('link', { name: 'File of Dana Dummy' }));

  expect(await page.findByRole('heading', { name: 'Dana Dummy' })).toBeVisible();
  expect(mox.inject('$location').path()).toBe('/patients/4');

  await page.user.click(page.getByRole('link', { name: 'All patients' }));

  expect(await page.findAllByRole('link', { name: /File of/ })).toHaveLength(4);
});
