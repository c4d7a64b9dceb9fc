/* global angular, XMLHttpRequest, document */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text as textOf } from 'node:stream/consumers';
import { it } from 'node:test';
import fc from 'fast-check';
import { installedBrowsers, launch } from './support/browser.mjs';

const SCRIPTS = [
  'node_modules/angular/angular.js',
  'node_modules/angular-mocks/angular-mocks.js',
  'dist/mox-backend.js',
];

const rarely = (...values) =>
  fc.oneof({ arbitrary: fc.constant(null), weight: 3 }, fc.constantFrom(...values));

const exchanges = fc.record({
  client: fc.constantFrom('fetch', 'request', 'xhr', 'xhr', '$http'),
  method: fc.constantFrom('GET', 'POST', 'POST', 'PUT', 'DELETE'),
  body: fc.constantFrom('none', 'text', 'object', 'query'),
  redirect: fc.constantFrom(null, null, 301, 302, 303, 307, 308),
  status: fc.constantFrom(200, 204, 404),
  answer: fc.constantFrom(
    ['application/json', '{"a":"é"}'],
    ['application/xml; charset=utf-8', '<a>é</a>'],
    ['text/html; charset=utf-8', '<p>é'],
    ['text/plain; charset=utf-8', '{'],
  ),
  init: rarely(
    { credentials: true },
    { redirect: 'manual' },
    { redirect: 'error' },
    { headers: { 'X-Key': 'Ā' } },
  ),
  responseType: fc.constantFrom('', 'text', 'json', 'document'),
  abortAt: rarely('send', 2, 4),
  hasCookie: fc.boolean(),
});

/** What a server answers. It runs in Node and in the page. */
function answerOf({ redirect, status, answer: [type, text], hasCookie }, path) {
  const headers = {
    'Cache-Control': 'no-store',
    ...(hasCookie && { 'Set-Cookie': 'seen=1; Path=/' }),
  };
  if (redirect && path.endsWith('/first')) return [redirect, '', { ...headers, Location: 'last' }];
  return status === 204 ? [204, '', headers] : [status, text, { ...headers, 'Content-Type': type }];
}

/** In the page: sends one request, and gives all that the app can see of it. */
async function sendFromPage(
  side,
  { client, method, body: kind, init, responseType, abortAt, key },
) {
  document.cookie = 'seen=; max-age=0; path=/';
  const url = `/${side}/first`;
  const bodies = { text: 'é', object: { name: 'Lark' }, query: new URLSearchParams({ q: 'é' }) };
  const body = method === 'GET' ? undefined : bodies[kind];
  const headers = { 'x-KEY': key };
  const tried = (read) => {
    try {
      return read();
    } catch (error) {
      return error.name;
    }
  };
  const lastPart = (whole) => whole.replace(/.*\//, '');

  async function byFetch() {
    const controller = new AbortController();
    const options = { method, body, headers, signal: controller.signal, ...init };
    const fetching = client === 'fetch' ? fetch(url, options) : fetch(new Request(url, options));
    if (abortAt === 'send') controller.abort();
    const response = await fetching;
    const { status, ok, type, redirected } = response.clone();
    return [
      status,
      ok,
      type,
      redirected,
      lastPart(response.url),
      response.headers.get('set-cookie'),
      await response.text(),
    ];
  }

  async function byXhr() {
    const request = new XMLHttpRequest();
    const seen = [];
    for (const [name, target] of Object.entries({ down: request, up: request.upload }))
      for (const type of ['loadstart', 'load', 'abort', 'error', 'loadend'])
        target.addEventListener(type, () => seen.push(`${name} ${type}`));
    request.onreadystatechange = () => {
      // How often the body is reported on its way differs from browser to browser.
      if (request.readyState !== 3) seen.push(request.readyState);
      if (request.readyState === abortAt && !seen.includes('aborting') && seen.push('aborting'))
        request.abort();
    };
    const ended = new Promise((resolve) => {
      request.onloadend = resolve;
      // An abort at the very end may leave out `loadend`.
      request.addEventListener(
        'readystatechange',
        () => abortAt === 4 && seen.includes('aborting') && resolve(),
      );
    });
    request.open(method, url);
    request.responseType = responseType;
    request.setRequestHeader('x-KEY', key);
    request.send(body);
    seen.push(tried(() => request.send()));
    if (abortAt === 'send') request.abort();
    await ended;
    await new Promise((resolve) => setTimeout(resolve));
    // Browsers differ in what follows an abort at the very end, and in an upload that has no bytes or is redirected.
    const events = (abortAt === 4 ? seen.slice(0, seen.indexOf('aborting')) : seen).filter(
      (one) => body || !String(one).startsWith('up'),
    );
    const shown = (value) => value?.documentElement?.textContent ?? value;
    return [
      events,
      request.readyState,
      request.status,
      lastPart(request.responseURL),
      ...['response', 'responseText', 'responseXML'].map((key) => tried(() => shown(request[key]))),
      // Firefox keeps the headers after an abort, against the standard.
      abortAt || request.getResponseHeader('Content-Type'),
    ];
  }

  async function byHttp() {
    const { status, data } = await globalThis.clients[side]({
      method,
      url,
      headers: { ...headers, 'Content-Type': 'text/plain' },
      data: body && 'é',
      transformResponse: [],
    }).catch((response) => response);
    return [status, data];
  }

  const send = { xhr: byXhr, $http: byHttp }[client] ?? byFetch;
  const result = await send().catch((error) => error.name);
  // An abort races with the server.
  return JSON.stringify([result, abortAt || document.cookie]);
}

for (const kind of installedBrowsers)
  it(`mox-backend.js has the redirects, the aborts and the events of a real server, in ${kind}`, async (test) => {
    let current, received;
    let count = 0;
    const server = createServer(async (request, response) => {
      const { url, method, headers } = request;
      if (SCRIPTS.includes(url.slice(1))) return response.end(readFileSync(url.slice(1)));
      if (!url.startsWith('/real/'))
        return response
          .writeHead(200, { 'Content-Type': 'text/html' })
          .end(
            `<meta charset="utf-8">${SCRIPTS.map((src) => `<script src="/${src}"></script>`).join('')}`,
          );
      const [one, list] = [current, received];
      list.push([
        method,
        headers['content-type']?.toLowerCase() ?? '',
        headers['x-key'] ?? '',
        await textOf(request).catch(() => ''),
      ]);
      const [status, text, sent] = answerOf(one, url);
      response.writeHead(status, sent).end(text);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const browser = await launch(kind);
    test.after(() => browser.close().then(() => server.close()));
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate(`globalThis.answerOf = ${answerOf}`);
    await page.evaluate(() => {
      const handle = async ({ method, url, data, headers }) => {
        globalThis.received.push([
          method,
          headers['content-type']?.toLowerCase() ?? '',
          headers['x-key'] ?? '',
          data ?? '',
        ]);
        return globalThis.answerOf(globalThis.current, url);
      };
      const mock = angular.bootstrap(document.body, ['fake']);
      for (const path of ['/mock/first', '/mock/last'])
        mock.get('fake')(path).when({ get: handle, post: handle, put: handle, delete: handle });
      globalThis.clients = { mock: mock.get('$http'), real: angular.injector(['ng']).get('$http') };
    });

    const property = fc.asyncProperty(exchanges, async (made) => {
      const one = (current = { ...JSON.parse(JSON.stringify(made)), key: String(++count) });
      // Chrome fires one more event after an abort of an answer that has no body.
      if (one.abortAt === 2 && one.status === 204) one.status = 200;
      received = [];
      await page.evaluate(
        (given) => void Object.assign(globalThis, { current: given, received: [] }),
        one,
      );
      const [real, mock] = [
        await page.evaluate(sendFromPage, 'real', one),
        await page.evaluate(sendFromPage, 'mock', one),
      ];
      assert.equal(mock, real);
      // An earlier request that was aborted may arrive only now.
      const own = received.filter(([, , key]) => key === one.key);
      if (one.abortAt !== 'send') assert.deepEqual(await page.evaluate('received'), own);
    });
    await fc.assert(property, { seed: 31, numRuns: 150, endOnFailure: true });
  });
