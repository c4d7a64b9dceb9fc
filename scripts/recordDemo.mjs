// Has Chromium record a visit to the example app, served by a real json-server, as example/spec/data/visit.har.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import jsonServer from 'json-server';
import { chromium } from 'playwright-core';
import browsers from './karma/browsers.js';
import { serveDemo } from './serveDemo.mjs';

const FILE = 'example/spec/data/visit.har';

const demo = await serveDemo(0);
const data = {
  patients: JSON.parse(readFileSync('example/spec/data/patients.json', 'utf8')),
  session: { name: 'Test User', role: 'admin' },
};
const server = jsonServer
  .create()
  .use('/api', jsonServer.bodyParser, jsonServer.router(data))
  .use(async (request, response) => {
    const file = await fetch(new URL(request.url, demo.url));
    // The app itself, without the mock backend.
    const text = (await file.text()).replace('ng-app="clinic.demo"', 'ng-app="clinic"');
    response.status(file.status).type(file.headers.get('content-type')).send(text);
  })
  .listen(0, '127.0.0.1');
await once(server, 'listening');

const browser = await chromium.launch({
  executablePath: browsers.locate('chrome'),
  args: browsers.CHROME_FLAGS,
});
const context = await browser.newContext({ recordHar: { path: FILE } });
const page = await context.newPage();
await page.goto(`http://127.0.0.1:${server.address().port}/`);
await page.getByLabel('Name', { exact: true }).fill('Zoë Demo');
await page.getByRole('button', { name: 'Admit' }).click();
await page.locator('.name', { hasText: 'Zoë Demo' }).waitFor();
await page.reload();
await page.locator('.name', { hasText: 'Zoë Demo' }).waitFor();
await context.close();
await Promise.all([browser.close(), demo.close(), server.close()]);

// The scripts' text would make the file a thousand times as large.
const har = JSON.parse(readFileSync(FILE, 'utf8'));
for (const { response } of har.log.entries)
  if (/javascript/.test(response.content.mimeType)) delete response.content.text;
writeFileSync(FILE, `${JSON.stringify(har)}\n`);
