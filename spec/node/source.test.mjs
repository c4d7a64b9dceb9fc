import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import { buildSync } from 'esbuild';

// The readers are no part of the API, so they get a bundle of their own. They need one function of AngularJS.
const contents = ['Source', 'uses', 'Reader', 'effects', 'sampleOf', 'Outline']
  .map((file) => `export * from './src/app/source/${file}';`)
  .join('\n');
const outfile = `${process.cwd()}/.tmp/source.cjs`;
buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, format: 'cjs', outfile });
globalThis.window = globalThis;
globalThis.angular = { injector: { $$annotate: () => [] } };
const readers = createRequire(import.meta.url)(outfile);
const { sourceOf, pathsFrom, Reader, onlyReads, startsAsyncWork, sampleOf, outlineFromUse } =
  readers;

const compile = (text) => (0, eval)(`(${text})`);
const reader = new Reader({
  serviceOf: () => undefined,
  nameOf: () => undefined,
  makersOf: () => [],
  dependenciesOf: () => [],
  membersOf: () => [],
});
const resultOf = (body) => reader.madeBy(['$q', compile(`function (q) { ${body} }`)]);

describe('where a value comes from', () => {
  const KINDS = {
    'return q.when()': 'promise',
    'return 1 > 2': 'flag',
    'return a => a': 'function',
    'return outOfSight()': 'unknown',
    'const { a: [b] } = { a: [q.when()] }; return b': 'promise',
    'const a = q.when(); { const a = 1; return a }': 'number',
    'function id(q) { return q } return id("a")': 'text',
    'try {} catch (q) { return q }': 'unknown',
    'return null || q.when()': 'promise',
    'return outOfSight && q.when()': 'nothing promise',
    'let a; function later() { a = q.when() } return a': 'late promise nothing',
    'let a; function fill() { a = q.when() } fill(); return a': 'nothing promise',
    'class A { #b = q.when(); get b() { return this.#b } } return new A().b': 'promise',
    'class A { #b() { return q.when() } c() { return this.#b() } } return new A().c()': 'promise',
    'function A() {} A.prototype.b = () => q.when(); return new A().b()': 'promise',
    'return angular.bind(null, () => q.when())()': 'promise',
    'return [1].map(String)': 'data',
    'function loop() { return loop() } return loop()': '',
    'return function () { return fn.apply(this, arguments) }()': 'unknown',
  };
  for (const [body, kinds] of Object.entries(KINDS)) {
    it(body, () => {
      const found = resultOf(body).map(({ kind, isLate }) => (isLate ? `late ${kind}` : kind));
      assert.equal([...new Set(found)].sort().join(' '), kinds);
    });
  }
});

describe('where a value goes', () => {
  const PATHS = {
    'a.b.c()': ['b.c.()'],
    'const b = a || {}; b.c': ['c'],
    'this.b = a; const self = this; self.b.c': ['c'],
    'function use(b) { b.c() } use(a)': ['c.()'],
    'const get = () => a; get().b': ['b'],
    '[1].map((a) => a.b); other.a.b': [],
  };
  for (const [body, paths] of Object.entries(PATHS)) {
    it(body, () => {
      const source = sourceOf(compile(`function (a) { ${body} }`));
      const found = pathsFrom(source, source.root.params[0]).map((path) => path.join('.'));
      assert.deepEqual(found, paths);
    });
  }
});

it('a native function has no source', () => assert.equal(sourceOf(Math.max), undefined));

it('a getter only reads if it calls and assigns nothing', () => {
  const bodies = ['return this.a + 1', 'return load()', 'return ++count', 'delete this.a'];
  const verdicts = bodies.map((body) => onlyReads(compile(`function () { ${body} }`), []));
  assert.deepEqual(verdicts, [true, false, false, false]);
});

it('async work starts only if the factory leads to it', () => {
  const bodies = ['async function a() {} const b = () => a(); b()', 'return { async a() {} }'];
  assert.deepEqual(
    bodies.map((body) => startsAsyncWork(compile(`() => { ${body} }`))),
    [true, false],
  );
});

it('a sample has the data that the text spells out, and no other', () =>
  assert.deepEqual(sampleOf(resultOf('return { a: [1], b: { c: "d" }, e: maybe ? 1 : 2 }')), {
    a: [1],
    b: { c: 'd' },
    e: undefined,
  }));

it("a caller's use tells of a promise, and of no data", () => {
  const uses = [['then', '()'], ['$promise'], ['result', 'then', '()'], ['name'], ['then']];
  assert.deepEqual(
    uses.map((path) => outlineFromUse([path])?.kind),
    ['promise', 'resource', 'handle', undefined, undefined],
  );
});
