/* global document, hsUtils */
import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { serveDemo } from '../../scripts/serveDemo.mjs';
import { launch, withoutBrowser } from './support/browser.mjs';

describe('the demo page', { skip: withoutBrowser }, () => {
  let demo, browser, page, errors;
  const texts = (selector) =>
    page.$$eval(selector, (nodes) => nodes.map((node) => node.textContent.trim()));
  const names = () => texts('.name');

  /** Does something that starts a request, and sees the app wait for it. */
  async function whileBusy(act) {
    await act();
    // The first cards are empty until their template has come, in a request of its own.
    await page.waitForFunction(
      () => globalThis.sawBusy && !document.querySelector('.busy, patient-card:empty'),
    );
    await page.evaluate(() => (globalThis.sawBusy = false));
  }
  const open = (query = '') => whileBusy(() => page.goto(demo.url + query));

  before(async () => {
    demo = await serveDemo(0);
    browser = await launch();
  });
  after(() => Promise.all([browser?.close(), demo?.close()]));

  beforeEach(async () => {
    page = await browser.newPage();
    errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.evaluateOnNewDocument(() => {
      new globalThis.MutationObserver(() => {
        globalThis.sawBusy ||= !!document.querySelector('.busy');
      }).observe(document, { childList: true, subtree: true });
    });
  });
  afterEach(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });

  it('loads, creates, edits and deletes with no server and no Jasmine', async () => {
    await open();
    assert.deepEqual(await names(), ['Ada Sample', 'Ben Example', 'Cleo Test']);
    assert.deepEqual(await page.evaluate(() => [typeof jasmine, typeof mox]), [
      'undefined',
      'undefined',
    ]);

    await page.type('[aria-label=Name]', 'Dan Dummy');
    await whileBusy(() => page.click('.admit'));
    await page.click('.edit');
    await page.focus('[aria-label="New name"]');
    await page.keyboard.press('End');
    await page.keyboard.type('s');
    await whileBusy(() => page.click('.save'));
    await whileBusy(() => page.click('patient-card:nth-of-type(2) .discharge'));

    assert.deepEqual(await names(), ['Ada Samples', 'Cleo Test', 'Dan Dummy']);
    const stored = await page.evaluate(() =>
      globalThis.Facade.db.patient.getAll().map(({ name }) => name),
    );
    assert.deepEqual(stored, await names());
  });

  it('sends a write once for a double click', async () => {
    await open();
    await page.type('[aria-label=Name]', 'Dan Dummy');
    await whileBusy(() => page.click('.admit', { count: 2 }));
    await whileBusy(() => page.click('.discharge', { count: 2 }));

    const methods = await page.evaluate(() =>
      globalThis.Facade.requests.map(({ method }) => method),
    );
    assert.deepEqual(
      methods.filter((method) => method !== 'GET'),
      ['POST', 'DELETE'],
    );
  });

  it('has nothing overflow at 360 px', async () => {
    await page.setViewport({ width: 360, height: 640 });
    await open();
    await page.type('[aria-label=Name]', 'Wolfeschlegelsteinhausenbergerdorff-Featherstonehaugh');
    await whileBusy(() => page.click('.admit'));
    await page.click('.edit');

    const tooWide = await page.$$eval('body *', (nodes) =>
      nodes
        .filter((node) => node.getBoundingClientRect().right > document.documentElement.clientWidth)
        .map(({ localName }) => localName),
    );
    assert.deepEqual(tooWide, []);
  });

  const scenarios = {
    '?fixtureName=empty': ['.empty', 'No patients.'],
    '?fixtureName=server%20down': ['.error span', 'The server could not do that (503).'],
    '#!/patients?fixtureName=empty': ['.empty', 'No patients.'],
  };
  for (const [query, [selector, text]] of Object.entries(scenarios)) {
    it(`shows the scenario in ${query}`, async () => {
      await page.goto(demo.url + query);
      await page.waitForSelector(selector);
      assert.deepEqual([await texts(selector), await names()], [[text], []]);
    });
  }

  it('copes with an error that is forced from the console', async () => {
    await open();
    await page.evaluate(() => hsUtils.forceError(503));
    await whileBusy(() => page.click('.discharge'));
    assert.deepEqual(await texts('.error span'), ['The server could not do that (503).']);

    await page.evaluate(() => hsUtils.forceError(null));
    await whileBusy(() => page.click('.retry'));
    assert.deepEqual([(await names()).length, await texts('.error')], [3, []]);
  });
});
