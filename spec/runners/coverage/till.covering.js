it('uses the till alone', async () => {
  if (typeof jest === 'undefined') await import('./app.js');
  else require('./app.js');
  const [, rates] = mox.module('covered').mockServices('Spied').subject('Till').open();
  expect(rates).toBePromise();
});
