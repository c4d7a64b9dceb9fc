import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { buildSync } from 'esbuild';
import { assertReadable } from './support/assertReadable.mjs';
import { asInCheckout, assertPassed, documented, Project, TARBALL } from './support/Project.mjs';

const project = new Project(
  'karma (project)',
  [
    TARBALL,
    ...asInCheckout(
      'karma',
      'karma-jasmine',
      'karma-typescript',
      'typescript',
      'jquery',
      '@types/angular',
      '@types/angular-mocks',
      '@types/jasmine',
    ),
    'karma-parallel@0.3',
  ],
  documented(),
);

const ANGULAR = 'node_modules/angular/angular.js';
const MOCKS = 'node_modules/angular-mocks/angular-mocks.js';
const MOX = 'node_modules/moxkit/dist/mox.js';
const OWN = ['app/*.js', 'spec/*.js'];
const text = (file) => readFileSync(project.pathOf(file), 'utf8');
const byHand = (...files) => project.karma({ frameworks: ['jasmine'], files });

describe('the Karma plugin', () => {
  project.write({
    'lib/1-framework.js': text('node_modules/angular/angular.min.js'),
    'lib/2-testing.js': text(MOCKS),
    'lib/3-spec.js': `const seen = typeof mox; it('follows moxkit', () => expect(seen).toBe('object'));`,
    'bower_components/angular/angular.js': text(ANGULAR),
    'vendor.js': text(ANGULAR) + text(MOCKS),
    'jquery.spec.js': `it('has jQuery', () => expect(angular.element).toBe(jQuery));`,
    'old-mocks.js': text(MOCKS).replace('AngularJS v1.8', 'AngularJS v1.5'),
  });

  for (const [name, files, count] of [
    ['adds angular-mocks alone', [ANGULAR, ...OWN], 1],
    ['adds angular alone', [MOCKS, ...OWN], 1],
    [
      'adds angular after jQuery',
      ['node_modules/jquery/dist/jquery.min.js', 'jquery.spec.js', ...OWN],
      2,
    ],
    ['finds renamed copies inside a pattern', ['lib/*.js', ...OWN], 2],
    [
      'takes angular-mocks after the app',
      ['bower_components/**/*.js', 'app/*.js', MOCKS, 'spec/*.js'],
      1,
    ],
    ['finds both in one file', ['vendor.js', ...OWN], 1],
    ['leaves a moxkit that is listed', [ANGULAR, MOCKS, MOX.replace('.js', '.min.js'), ...OWN], 1],
    [
      'includes what is only served',
      [{ pattern: 'node_modules/angular*/*.js', included: false }, ...OWN],
      1,
    ],
  ]) {
    it(name, () => assertPassed(project.karma({ files }), count));
  }

  it('warns of two versions of AngularJS', () => {
    assert.match(
      project.karma({ files: ['old-mocks.js', ...OWN] }).output,
      /angular is 1.8, but angular-mocks is 1.5/,
    );
  });
});

describe('without the plugin', () => {
  it('the bundle can be listed by hand', () =>
    assertPassed(project.karma({}, 'karma.by-hand.conf.js'), 1));

  it('a bundler can import it, alone or beside the script', () => {
    project.write({
      'beside.js': `it('is one', () => expect(require('moxkit').mox).toBe(window.mox));`,
    });
    buildSync({
      absWorkingDir: project.folder,
      entryPoints: ['bundled.js', 'beside.js'],
      bundle: true,
      outdir: 'out',
    });

    assertPassed(byHand('out/bundled.js'), 1);
    assertPassed(byHand(ANGULAR, MOCKS, MOX, 'out/beside.js'), 1);
  });

  it('the bundle may follow a wrapper of angular.module that keeps a table of its own', () => {
    project.write({
      'wrapper.js': `var seen = {}, real = angular.module;
        angular.module = (name, requires) => seen.hasOwnProperty(name) ? seen[name] : (seen[name] = real(name, requires || []));`,
      'all.spec.js': `it('can load the first module that it saw', () => expect(angular.injector(['ng', Object.keys(seen)[0]])).toBeDefined());`,
    });
    assertPassed(byHand(ANGULAR, MOCKS, 'wrapper.js', MOX, ...OWN, 'all.spec.js'), 2);
  });

  it('the bundle says so if angular.module defines nothing', () => {
    project.write({ 'deaf.js': 'angular.module = () => ({});' });
    assert.match(byHand(ANGULAR, MOCKS, 'deaf.js', MOX).output, /Load moxkit before the file/);
  });

  for (const [files, message] of [
    [[MOX, ANGULAR, MOCKS], 'angular must be loaded before moxkit'],
    [[ANGULAR, MOX, MOCKS], 'angular-mocks must be loaded after angular and before moxkit'],
    [[MOCKS, ANGULAR, MOX], 'angular-mocks must be loaded after angular and before moxkit'],
    [[ANGULAR, MOCKS, MOX, MOX.replace('.js', '.min.js')], 'it is loaded twice'],
    [[ANGULAR, MOCKS, MOX, MOX.replace('.js', '-backend.js')], 'it is loaded twice'],
    [[ANGULAR, MOCKS, MOX, 'lib/2-testing.js'], 'angular-mocks is loaded a second time'],
  ]) {
    it(`${files.map((file) => file.split('/').pop()).join(', ')} gets one message`, () => {
      const { passed, failed, output } = byHand(...files, ...OWN);

      assert.deepEqual([passed, failed], [0, 1], output);
      assert.ok(output.includes(`moxkit: ${message}`), output);
      assert.doesNotMatch(output, /ReferenceError|TypeError/);
    });
  }
});

describe('a failure', () => {
  it('starts in the spec, and has its message once', () => {
    project.write({
      'failing.spec.js': `describe('a spec', () => {
        it('misspells', () => mox.module('shop').subject('cartSumary'));
        it('breaks', () => { angular.module('b', []).controller('C', function ($scope) { $scope.a.b; }); mox.module('b').subject('C'); });
        it('sends', () => { mox.run(); mox.inject('$http').get('/a'); mox.flush(); });
        it('expects', () => { mox.run(); mox.inject('$httpBackend').expectGET('/b').respond(200); mox.flush(); });
        it('waits', async () => { mox.run(); await mox.settle(unresolvedPromise()); });
      });`,
    });
    const { specs, failed } = project.karma({ files: ['app/*.js', 'failing.spec.js'] });
    assert.equal(failed, 5);
    for (const { log } of specs) assertReadable(log.join('\n'), 'failing.spec.js');
  });
});

describe('shards of karma-parallel', () => {
  it('give each spec the data that it has alone and in the whole run', () => {
    const spec = (name) => `describe('${name}', () => {
      const make = () => mox.generate({ config: { rows: 2 }, model: { id: { type: 'index' }, name: { type: 'name' } } });
      const early = make();
      it('has data', () => fail(JSON.stringify([early, make()])));
    });`;
    project.write({ 'shards/a.js': spec('a'), 'shards/b.js': spec('b') });
    const dataOf = (settings) =>
      project
        .karma(settings)
        .specs.filter(({ name }) => name === 'b has data')
        .map(({ log }) => /\[\[.*\]\]/.exec(log[0])[0]);
    const alone = dataOf({ files: ['shards/b.js'] });
    assert.equal(alone.length, 1);
    assert.deepEqual(dataOf({ files: ['shards/*.js'] }), alone);
    assert.deepEqual(
      dataOf({
        files: ['shards/*.js'],
        frameworks: ['parallel', 'jasmine', 'moxkit'],
        parallelOptions: { executors: 2 },
      }),
      alone,
    );
  });
});

describe('types', () => {
  const withTypeScript = (result) => {
    project.write({
      'tsconfig.json': JSON.stringify({
        compilerOptions: { strict: true, target: 'ES2020', types: ['moxkit'] },
        include: ['typed'],
      }),
      'typed/cart.spec.ts': `
        interface MoxServices { CartService: { load(): angular.IPromise<{ price: number }[]> } }
        it('is typed', () => {
          mox.module('shop').isolate('cartSummary').setupResults(() => ({ CartService: { load: mox.resolves([${result}]) } })).run();
          expect(mox.get.CartService.load()).toResolve();
        });`,
    });
    return project.karma({
      frameworks: ['jasmine', 'moxkit', 'karma-typescript'],
      files: ['app/*.js', 'typed/*.ts'],
      preprocessors: { '**/*.ts': ['karma-typescript'] },
      karmaTypescriptConfig: {
        tsconfig: 'tsconfig.json',
        coverageOptions: { instrumentation: false },
      },
    });
  };

  it('reach a karma-typescript project through "types"', () =>
    assertPassed(withTypeScript('{ price: 3 }'), 1));

  it('stop its run for a wrong result', () => {
    const { passed, output } = withTypeScript("{ price: 'three' }");
    assert.equal(passed, 0);
    assert.match(
      output,
      /cart\.spec\.ts.*error TS2322[^]*'string' is not assignable to type 'number'/,
    );
  });

  it('come with import and with require', () => {
    const use = `import { mox, type Resource } from 'moxkit';
      export const cars: Resource = Facade.resource({ name: 'car', url: '/cars' });
      // @ts-expect-error a seed is a number
      mox.seed('1');`;
    assert.equal(project.typeErrors({ 'use.mts': use, 'use.cts': use }, { types: [] }), '');
  });
});
