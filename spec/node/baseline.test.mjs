import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { buildSync } from 'esbuild';
import { karmaConfig, project, SHOP } from './support/checkProject.mjs';

const PAGE = 'app/index.html';
const FILE = 'moxkit-baseline.json';
const CART = 'app/views/my cart.html';
const UNITS = { controller: { Till: 'Unknown provider: user' } };

const cartEntries = (rules) => ({ 'views/my cart.html': rules });
const baselineOf = (errors, units = {}) =>
  `${JSON.stringify({ version: 1, errors, units }, null, 2)}\n`;
const ACCEPTED = { shop: cartEntries({ name: { chekout: 1 } }) };

describe('the baseline', () => {
  it('outlives an edit, fails for a second fault of a name, and drops what is mended', () => {
    const shop = project({ [CART]: `${SHOP[CART]}{{ 1 | zeta }}{{ 1 | alpha }}` });
    assert.equal(shop.check([PAGE, '--accept']).status, 0);
    assert.equal(
      shop.read(FILE),
      baselineOf({ shop: cartEntries({ filter: { alpha: 1, zeta: 1 }, name: { chekout: 1 } }) }),
    );

    shop.write(CART, `\n\n${SHOP[CART]}{{ 1 | zeta }}\n{{ 2 | zeta }}`);
    const run = shop.check([PAGE, '--format', 'json']);
    const findings = JSON.parse(run.stdout);
    assert.deepEqual(
      [
        run.status,
        ...findings.map(({ level, rule, name, line }) => [level, rule, name, line].join()),
      ],
      [1, 'error,filter,zeta,5', 'error,filter,zeta,6', 'warning,baseline,alpha,0'],
    );
    assert.match(findings[0].message, /has 2 of these, and the baseline accepts 1/);

    shop.check([PAGE, '--accept']);
    assert.equal(
      shop.read(FILE),
      baselineOf({ shop: cartEntries({ filter: { zeta: 2 }, name: { chekout: 1 } }) }),
    );
  });

  it("keeps what a run hasn't checked, whatever its name", () => {
    const odd = JSON.parse('{ "__proto__": { "name": { "__proto__": 1, "constructor": 2 } } }');
    const text = baselineOf(
      { admin: odd, shop: cartEntries({ name: { chekout: 1 }, tag: { gone: 1 } }) },
      UNITS,
    );
    const shop = project({ [FILE]: text });
    assert.equal(shop.check([PAGE, '--accept', '--rule', 'tag=off']).status, 0);
    assert.equal(shop.read(FILE), text);
  });

  it('is read in UTF-16 with CRLF, and holds for a new list of modules', () => {
    const text = `\uFEFF${baselineOf({ 'shop, old': ACCEPTED.shop }).replaceAll('\n', '\r\n')}`;
    const { status, output } = project({ [FILE]: Buffer.from(text, 'utf16le') }).check([PAGE]);
    assert.deepEqual([status, output], [0, `0 errors, 0 warnings, 1 accepted in ${FILE}\n`]);
  });

  for (const [text, message] of [
    [
      '{\r\n  "version": 1,\r\n<<<<<<< HEAD\r\n=======\r\n>>>>>>> b\r\n}',
      /line 3 has a merge conflict/,
    ],
    ['{\n"version": 1\n"errors": {} }', /line 3 is not valid JSON/],
    ['', /it is empty/],
    ['{ "version": 2, "other": [] }', /version 2.*Upgrade moxkit/],
    ['{ "errors": {} }', /"version" must be 1/],
    ['{ "version": 1, "erors": {} }', /the key "erors"/],
    [baselineOf({ shop: cartEntries({ name: { a: '1' } }) }), /"name" > "a" must be a count/],
    [baselineOf({}, { controller: [] }), /"units" > "controller" must be an object/],
  ])
    it(`is refused, and left as it is, for ${message.source}`, () => {
      const shop = project({ [FILE]: text });
      const { status, stderr } = shop.check([PAGE, '--accept']);
      assert.deepEqual([status, shop.read(FILE)], [2, text]);
      assert.match(stderr, message);
    });
});

it('with several browsers, an entry has the highest count, and is dropped only if each has checked it', async () => {
  const entryPoints = ['src/tools/baseline/mergeReports.ts'];
  const [{ text }] = buildSync({
    entryPoints,
    bundle: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  const { mergeReports } = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  const entry = (name, count) => ({ check: 'shop', file: 'a.html', rule: 'name', name, count });
  const saw = (...errors) => ({ checks: [{ check: 'shop', errors, skippedRules: [] }], units: [] });
  const crashed = { checks: [], units: [] };
  const after = (...reports) =>
    mergeReports({ checks: ['shop'], errors: [entry('old', 1)], units: [] }, reports).errors;

  assert.deepEqual(after(saw(entry('a', 2)), saw(entry('a', 1))), [entry('a', 2)]);
  assert.deepEqual(after(saw(entry('a', 2)), crashed), [entry('old', 1), entry('a', 2)]);
});

describe('karma start', () => {
  const config = (settings) =>
    karmaConfig({ moxkit: { page: PAGE }, files: ['spec.js'], ...settings });

  it('--accept writes what moxkit check reads, and keeps the entries of a spec that it skips', () => {
    const admin = { 'admin.html': { name: { a: 1 } } };
    const shop = project({
      'karma.conf.js': config({ client: { args: ['--grep=shop'] } }),
      'spec.js': `angular.module('admin', []); mox.checkApp('admin'); mox.checkApp('shop');
        it('shop reports units', () => {
          const { accepted, report } = window[Symbol.for('moxkit.baseline')];
          expect(accepted.units).toContain({ kind: 'controller', name: 'Till', error: 'Unknown provider: user' });
          report.units.push({ kind: 'service', name: 'Mended' }, { kind: 'service', name: 'New', error: 'b' });
        });`,
      [FILE]: baselineOf(
        { admin, shop: { 'gone.html': { tag: { a: 1 } } } },
        { ...UNITS, service: { Mended: 'a' } },
      ),
    });
    const accepting = shop.karma('--accept');
    assert.equal(accepting.status, 0, accepting.output);
    assert.equal(
      shop.read(FILE),
      baselineOf({ admin, ...ACCEPTED }, { ...UNITS, service: { New: 'b' } }),
    );
    assert.match(shop.check().stdout, /^0 errors, 1 warning, 1 accepted/m);

    shop.write(CART, `${SHOP[CART]}{{ 1 | zeta }}`);
    const { status, output } = shop.karma();
    assert.equal(status, 1);
    assert.match(output, /1 fault found[^]*zeta[^]*--accept/);
  });

  it('--accept writes nothing if a script throws, and a broken file stops a run', () => {
    const shop = project({
      'karma.conf.js': config(),
      'spec.js': `mox.checkApp('shop');`,
      'app/app.js': `angular.module('shop', []); null.x;`,
      [FILE]: baselineOf(ACCEPTED),
    });
    assert.match(shop.karma('--accept').output, /is left as it was/);
    assert.equal(shop.read(FILE), baselineOf(ACCEPTED));

    shop.write('app/app.js', `angular.module('shop', []);`);
    shop.write(FILE, '{\n<<<<<<< HEAD\n');
    const { status, output } = shop.karma();
    assert.equal(status, 1);
    assert.match(output, /line 2 has a merge conflict/);
  });
});
