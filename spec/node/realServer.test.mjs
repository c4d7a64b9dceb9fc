/* global angular, app */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { after, before, beforeEach, describe, it } from 'node:test';
import { launch, withoutBrowser } from './support/browser.mjs';

const SCRIPTS = {
  '/angular.js': 'node_modules/angular/angular.js',
  '/angular-mocks.js': 'node_modules/angular-mocks/angular-mocks.js',
  '/mox-backend.js': 'dist/mox-backend.js',
};
const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
  ${Object.keys(SCRIPTS)
    .map((src) => `<script src="${src}"></script>`)
    .join('')}`;

const ANSWERS = {
  'GET /api/birds': [200, '[{"id": 1, "nest": null}, {"id": 2, "nest": {"height": 9}}]'],
  'GET /api/birds/3': [200, '{"id": 3}'],
  'POST /api/birds': [201, '', { Location: '/api/birds/3' }],
  'POST /api/birds/1': [409, '{}'],
  'GET /data.json?v=1': [200, '{"from": "server"}'],
  'GET /windows.json': [200, Buffer.from('\uFEFF[{"id": 1,\r\n"name": "Zoë"}]', 'utf16le')],
  'GET /unmarked.json': [200, Buffer.from('[{"id": 1, "name": "Zoë"}]', 'utf16le')],
  'GET /legacy.json': [200, Buffer.from('[{"id": 1, "name": "Zoë"}]', 'latin1')],
};

describe('mox-backend.js beside a real server', { skip: withoutBrowser }, () => {
  let server, browser, page, received;

  before(async () => {
    server = createServer(async (request, response) => {
      if (request.url === '/')
        return response.writeHead(200, { 'Content-Type': 'text/html' }).end(PAGE);
      if (SCRIPTS[request.url]) return response.end(readFileSync(SCRIPTS[request.url]));
      const line = `${request.method} ${request.url}`;
      received.push(`${line} ${await text(request)}`.trim());
      const [status, body, headers] = ANSWERS[line] ?? [404, ''];
      response.writeHead(status, { 'Content-Type': 'application/json', ...headers }).end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launch();
    page = await browser.newPage();
  });
  after(async () => {
    await browser?.close();
    server.close();
  });

  beforeEach(async () => {
    received = [];
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate(() => {
      angular.module('app', ['fake', 'hackstack']).constant('API_BASE', '/api');
      const injector = angular.bootstrap(globalThis.document.body, ['app'], { strictDi: true });
      const hackstack = injector.get('hackstack');
      hackstack.utils.setOptions({ maxTime: 5 });
      const summary = ({ status, data, message }) => (message ? { message } : { status, data });
      const finish = (call) => Promise.resolve(call.then(summary, summary));
      globalThis.app = {
        hackstack,
        finish,
        $http: injector.get('$http'),
        fake: injector.get('fake'),
      };
    });
  });

  it('wrap reads, writes, follows a Location and passes errors on', async () => {
    const replies = await page.evaluate(async () => {
      const birds = app.hackstack.wrap('birds', { nest: { height: 1, tree: 'oak' } });
      birds.disableRandomErrors(true);
      return [
        await app.finish(birds.getAll()),
        await app.finish(birds.create({ name: 'tit' })),
        await app.finish(birds.update(1, { a: 1 })),
      ];
    });
    assert.deepEqual(replies, [
      {
        status: 200,
        data: [
          { id: 1, nest: null },
          { id: 2, nest: { height: 9, tree: 'oak' } },
        ],
      },
      { status: 200, data: { id: 3, nest: { height: 1, tree: 'oak' } } },
      { status: 409, data: {} },
    ]);
    assert.deepEqual(received, [
      'GET /api/birds',
      'POST /api/birds {"name":"tit"}',
      'GET /api/birds/3',
      'POST /api/birds/1 {"a":1}',
    ]);
  });

  it('a .json ending passes through on every request, unless it has a route', async () => {
    const replies = await page.evaluate(async () => {
      const get = async () => (await app.finish(app.$http.get('/data.json?v=1'))).data.from;
      const passed = [await get(), await get(), await get()];
      app.fake('/data.json').when({ get: [200, { from: 'fake' }] });
      return [...passed, await get()];
    });
    assert.deepEqual(replies, ['server', 'server', 'server', 'fake']);
  });

  it("/api/html-export and a .json in the query don't pass through", async () => {
    for (const url of ['/api/html-export', '/export?file=a.json']) {
      const { message } = await page.evaluate((to) => app.finish(app.$http.get(to)), url);
      assert.match(message, /^Unexpected request: GET/);
    }
    assert.deepEqual(received, []);
  });

  it('mock reads what Windows saves, and refuses a legacy code page', async () => {
    const [marked, unmarked, legacy] = await page.evaluate(() => {
      app.hackstack.utils.disableRandomErrors(true);
      const read = (name) => app.finish(app.hackstack.mock(`/${name}.json`).get(1));
      return Promise.all(['windows', 'unmarked', 'legacy'].map(read));
    });
    for (const { data } of [marked, unmarked]) assert.deepEqual(data, { id: 1, name: 'Zoë' });
    assert.match(legacy.message, /line 1 is not UTF-8 or UTF-16/);
  });

  it('random errors are on, and a broken handler answers 500', async () => {
    const [hasErrors, { status }] = await page.evaluate(async () => {
      app.fake('/broken').when({ get: () => JSON.parse('') });
      const errors = Array.from({ length: 200 }, () => app.hackstack.utils.produceError());
      return [errors.some(Boolean), await app.finish(app.$http.get('/broken'))];
    });
    assert.deepEqual([hasErrors, status], [true, 500]);
  });
});
