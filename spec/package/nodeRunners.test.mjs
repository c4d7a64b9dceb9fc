import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { runOnNode, SHARED_CONFIG } from '../../scripts/runOnNode.mjs';
import { assertReadable } from './support/assertReadable.mjs';
import { asInCheckout, assertPassed, documented, Project, TARBALL } from './support/Project.mjs';

const RUNNERS = {
  jest: {
    packages: [...asInCheckout('jest', 'jest-environment-jsdom'), '@types/jest@30'],
    types: ['moxkit/jest', 'jest', 'angular-mocks'],
    imports: "const { mox } = require('moxkit');",
    withoutDom: '--env=node',
    own: '@jest/globals',
    withoutGlobals: '--injectGlobals=false',
  },
  vitest: {
    packages: asInCheckout('vitest', 'jsdom', '@types/node'),
    types: ['moxkit/vitest', 'vitest/globals', 'angular-mocks'],
    imports: "import { mox } from 'moxkit';",
    withoutDom: '--environment=node',
    own: 'vitest',
    withoutGlobals: '--globals=false',
  },
};

const BUNDLED = { module: 'ESNext', moduleResolution: 'bundler', lib: ['ESNext', 'DOM'] };

const TYPED = `
  import { mox } from 'moxkit';
  declare global { interface MoxServices { Cart: { total(): number } } }
  mox.get.Cart.total.mockReturnValue(3);
  // @ts-expect-error a wrong result
  mox.get.Cart.total.mockReturnValue('three');
  mox.get.Undeclared.load.mockReturnValue(1);
  expect(promise(1)).toResolveWith(1);
  // @ts-expect-error a name is required
  expect(compileHtml('')).toHaveAttr();`;

for (const [
  runner,
  { packages, types, imports, withoutDom, own, withoutGlobals },
] of Object.entries(RUNNERS)) {
  describe(`installed under ${runner}, moxkit`, () => {
    const project = new Project(
      runner,
      [
        TARBALL,
        ...packages,
        ...asInCheckout('angular-resource', 'typescript', '@types/angular', '@types/angular-mocks'),
      ],
      documented(),
    );
    const run = (...args) => runOnNode(runner, args, { cwd: project.folder, stdio: 'pipe' });

    it("runs the docs' spec", () => assertPassed(run('total.test'), 1));

    it('runs the shared specs', () => {
      for (const folder of ['spec/runners', 'spec/fixtures']) project.copy(folder);
      const { passed, failed, output } = run(SHARED_CONFIG[runner], 'shared');
      assert.ok(passed > 0 && failed === 0, output);
    });

    it('is the same when it is imported', () => {
      project.write({
        'same.test.js': `${imports} it('is one', () => expect(mox).toBe(window.mox));`,
      });
      assertPassed(run('same.test'), 1);
    });

    it('needs no globals, in its set-up file or in its types', () => {
      const spec = `describe('a', () => it('b', () => { mox.run(); expect(promise(1)).toResolveWith(1); }));`;
      const names = '{ describe, expect, it }';
      project.write({
        'bare.test.js': `${runner === 'jest' ? `const ${names} = require('${own}')` : `import ${names} from '${own}'`}; ${spec}`,
      });
      assertPassed(run(withoutGlobals, 'bare.test'), 1);
      const typed = {
        'bare.ts': `import ${names} from '${own}'; import { mox } from 'moxkit'; ${spec}`,
      };
      // Jest's own types need those of Node.
      const needed = runner === 'jest' ? [types[0], 'node'] : [types[0]];
      assert.equal(project.typeErrors(typed, { ...BUNDLED, types: needed }), '');
    });

    it('starts a failure in the spec, and has its message once', () => {
      project.write({ 'wrong.test.js': `it('misspells', () => { mox.subject('nothing'); });` });
      assertReadable(run('wrong.test').specs[0].log.join('\n'), 'wrong.test.js');
    });

    it('gives a spec the same data in a shard', () => {
      const spec = `it('has data', () => { throw new Error(mox.generate({ config: { rows: 3 }, model: { type: 'name' } }).join()); });`;
      project.write({ 'a.shard.test.js': spec, 'b.shard.test.js': spec });
      const specs = [...run('shard.test').specs, ...run('shard.test', '--shard=2/2').specs];
      assert.equal(specs.length, 3);
      assert.equal(new Set(specs.map(({ log }) => log[0].split('\n')[0])).size, 1);
    });

    it('says that it needs a DOM', () =>
      assert.match(run(withoutDom, 'total.test').output, /AngularJS needs a DOM/));

    it("has types for the runner's spies and matchers", () => {
      assert.equal(project.typeErrors({ 'typed.ts': TYPED }, { ...BUNDLED, types }), '');
    });
  });
}
