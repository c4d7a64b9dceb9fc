/* global angular, XMLHttpRequest */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { it } from 'node:test';
import fc from 'fast-check';
import { launch, withoutBrowser } from './support/browser.mjs';

const SCRIPTS = [
  'node_modules/angular/angular.js',
  'node_modules/angular-mocks/angular-mocks.js',
  'dist/mox-backend.js',
];

const bytes = fc.uint8Array({ minLength: 1, maxLength: 9 }).map((array) => [...array]);
const text = fc.string({ unit: 'grapheme', maxLength: 6 });
const ofKinds = (kinds) =>
  fc.oneof(
    ...Object.entries(kinds).map(([kind, value]) => fc.record({ kind: fc.constant(kind), value })),
  );

const exchanges = fc.record({
  client: fc.constantFrom('fetch', 'xhr'),
  method: fc.constantFrom('GET', 'HEAD', 'POST', 'PUT', 'DELETE'),
  sent: ofKinds({
    none: fc.constant(null),
    text,
    query: text,
    form: fc.tuple(text, bytes),
    file: bytes,
  }),
  status: fc.constantFrom(200, 201, 204, 404, 500),
  answer: ofKinds({ text, json: fc.record({ name: text, count: fc.nat() }), bytes }),
  header: fc.stringMatching(/^\w{1,5}$/),
});

const TYPES = {
  text: 'text/plain; charset=utf-8',
  json: 'application/json',
  bytes: 'application/octet-stream',
};

/** What a server gets, in one form for both servers. It also runs in the page. */
async function summaryOf(body, type = '') {
  const listOf = async (blob) => [...new Uint8Array(await blob.arrayBuffer())];
  if (!(body instanceof FormData)) return [type, await listOf(new Blob([body ?? '']))];
  return [body.get('name'), body.get('photo').name, await listOf(body.get('photo'))];
}

/** In the page: sends one request, and gives all that the app can see of its answer. */
async function sendFromPage(url, { client, method, sent: { kind, value }, header }) {
  const form = new FormData();
  if (kind === 'form') {
    form.append('name', value[0]);
    form.append('photo', new File([Uint8Array.from(value[1])], 'a.png'));
  }
  const bodies = {
    text: () => value,
    query: () => new URLSearchParams({ q: value }),
    form: () => form,
    file: () => new Blob([Uint8Array.from(value)], { type: 'image/png' }),
  };
  const body = /GET|HEAD/.test(method) ? undefined : bodies[kind]?.();
  const seen = (status, statusText, get, content) => [
    status,
    statusText,
    ['content-type', 'content-length', 'x-echo'].map(get),
    [...new Uint8Array(content)],
  ];
  if (client === 'fetch') {
    const response = await fetch(url, { method, body, headers: { 'X-Own': header } });
    return seen(
      response.status,
      response.statusText,
      (name) => response.headers.get(name),
      await response.arrayBuffer(),
    );
  }
  const request = new XMLHttpRequest();
  request.open(method, url);
  request.responseType = 'blob';
  request.setRequestHeader('X-Own', header);
  await new Promise((resolve) => ((request.onloadend = resolve), request.send(body)));
  return seen(
    request.status,
    request.statusText,
    (name) => request.getResponseHeader(name),
    await request.response.arrayBuffer(),
  );
}

it(
  'mox-backend.js answers fetch and XMLHttpRequest as a real server does',
  { skip: withoutBrowser },
  async (test) => {
    let current, received;
    const server = createServer(async (request, response) => {
      const script = request.url.slice(1);
      if (SCRIPTS.includes(script)) return response.end(readFileSync(script));
      if (request.url !== '/real')
        return response
          .writeHead(200, { 'Content-Type': 'text/html' })
          .end(
            `<meta charset="utf-8">${SCRIPTS.map((src) => `<script src="/${src}"></script>`).join('')}`,
          );
      const [body, type] = [await buffer(request), request.headers['content-type']];
      received = await summaryOf(
        /multipart/.test(type)
          ? await new Response(body, { headers: { 'content-type': type } }).formData()
          : body,
        type,
      );
      const { kind, value } = current.answer;
      const content = Buffer.from(kind === 'json' ? JSON.stringify(value) : value);
      const ofBody =
        current.status === 204
          ? {}
          : { 'Content-Type': TYPES[kind], 'Content-Length': content.length };
      response
        .writeHead(current.status, {
          ...ofBody,
          'X-Echo': request.headers['x-own'],
          'Cache-Control': 'no-store',
        })
        .end(content);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const browser = await launch();
    test.after(() => browser.close().then(() => server.close()));
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate(`globalThis.summaryOf = ${summaryOf}`);
    await page.evaluate(() => {
      const handle = async ({ data, headers }) => {
        const { status, answer } = globalThis.current;
        globalThis.received = await summaryOf(data, headers['Content-Type']);
        return [
          status,
          answer.kind === 'bytes' ? Uint8Array.from(answer.value) : answer.value,
          { 'X-Echo': headers['X-Own'] },
        ];
      };
      angular
        .bootstrap(globalThis.document.body, ['fake'])
        .get('fake')('/mock')
        .when({ get: handle, head: handle, post: handle, put: handle, delete: handle });
    });

    const property = fc.asyncProperty(exchanges, async (made) => {
      // The driver takes no object without a prototype.
      const one = (current = JSON.parse(JSON.stringify(made)));
      await page.evaluate((given) => void (globalThis.current = given), one);
      const real = await page.evaluate(sendFromPage, '/real', one);
      assert.deepEqual(
        [await page.evaluate(sendFromPage, '/mock', one), await page.evaluate('received')],
        [real, received],
      );
    });
    await fc.assert(property, { seed: 23, numRuns: 120 });
  },
);
