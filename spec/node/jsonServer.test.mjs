/* global Facade, angular */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import jsonServer from 'json-server';

const DATA = {
  posts: ['Wren', 'owl', 'Tit', 'Barn owl', 'jay', 'Kite', 'Wren'].map((title, at) => ({
    id: at + 1,
    title,
    views: [10, 9, 100, null, 0, 9, 25][at],
    isDraft: at % 2 === 0,
    author: { name: ['Ada', 'Ben'][at % 2] },
    tags: at % 3 ? ['a', 'b'] : ['a'],
    userId: 1 + (at % 2),
  })),
  comments: [1, 1, 3].map((postId, at) => ({ id: at + 1, postId })),
  users: [{ id: 1 }, { id: 2 }],
};

const oneOf = (...values) => fc.constantFrom(...values);
const FIELDS = ['title', 'views', 'isDraft', 'author.name', 'tags', 'nothing'];
const VALUES = oneOf('Wren', 'owl', '9', '10', '0', 'true', 'null', 'Ada', 'a', 'a,b', '');
const NUMBER = oneOf('0', '1', '2', '3', '9', '-1', 'x', '');
const PLAIN = {
  _sort: fc.uniqueArray(oneOf(...FIELDS), { maxLength: 2 }).map(String),
  _order: oneOf('asc', 'desc', 'DESC,asc', 'asc,desc'),
  _page: oneOf('1', '2', '3', '9'),
  _limit: NUMBER,
  _start: NUMBER,
  _end: NUMBER,
};
const FULL = {
  ...PLAIN,
  q: VALUES,
  _embed: oneOf('comments', 'nothing'),
  _expand: oneOf('user', 'nothing'),
};

const queries = (parameters, operators) =>
  fc
    .tuple(
      fc.record(parameters, { requiredKeys: [] }),
      fc.array(fc.tuple(oneOf(...FIELDS), oneOf(...operators), VALUES), { maxLength: 2 }),
    )
    .map(([named, filters]) => [
      ...Object.entries(named),
      ...filters.map(([field, operator, value]) => [field + operator, value]),
    ])
    .map((pairs) => String(new URLSearchParams(pairs)));

/** Runs in the page. */
function startFacade(data, dialect) {
  const injector = angular.injector(['ng', 'ngMock']);
  Facade.clear();
  for (const [name, items] of Object.entries(JSON.parse(data)))
    Facade.resource({ name, url: `/${name}`, dialect }).addItems(items);
  Facade.initialize({ backend: injector.get('$httpBackend') });
  return (url) => {
    let answer;
    injector
      .get('$http')
      .get(url)
      .then(
        ({ data: body, headers }) =>
          (answer = [body, headers('X-Total-Count'), headers('Link') || null]),
      );
    injector.get('$httpBackend').flush();
    return JSON.stringify(answer);
  };
}

describe('Facade answers as json-server 0.17 does', () => {
  let server, origin, page;

  before(async () => {
    server = jsonServer
      .create()
      .use(jsonServer.router(structuredClone(DATA)))
      .listen(0, '127.0.0.1');
    await once(server, 'listening');
    origin = `http://127.0.0.1:${server.address().port}`;
    page = new JSDOM('', { runScripts: 'outside-only' }).window;
    for (const file of [
      'node_modules/angular/angular.js',
      'node_modules/angular-mocks/angular-mocks.js',
      'dist/mox-backend.js',
    ])
      page.eval(readFileSync(file, 'utf8'));
  });
  after(() => server.close().closeAllConnections());

  const CASES = {
    // Facade's own filter finds a null, which json-server never does.
    'with no dialect': [
      undefined,
      queries(PLAIN, ['']).filter((query) => !query.includes('=null')),
      oneOf('/posts'),
    ],
    'in its dialect': [
      'json-server',
      queries(FULL, ['', '_ne', '_gte', '_lte', '_like']),
      oneOf('/posts', '/posts', '/posts/1'),
    ],
  };
  for (const [title, [dialect, query, path]] of Object.entries(CASES)) {
    it(title, async () => {
      const ask = page.eval(`(${startFacade})`)(JSON.stringify(DATA), dialect);
      const agrees = async (start, rest) => {
        const response = await fetch(`${origin}${start}?${rest}`);
        const link = (dialect && response.headers.get('Link')?.replaceAll(origin, '')) || null;
        assert.deepEqual(JSON.parse(ask(`${start}?${rest}`)), [
          await response.json(),
          response.headers.get('X-Total-Count'),
          link,
        ]);
      };
      await fc.assert(fc.asyncProperty(path, query, agrees), { seed: 11, numRuns: 600 });
    });
  }
});
