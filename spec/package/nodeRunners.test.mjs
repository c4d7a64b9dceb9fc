import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import docs from '../../scripts/docExamples.js';
import { runOnNode, SHARED_CONFIG } from '../../scripts/runOnNode.mjs';
import { asInCheckout, assertPassed, Project, TARBALL } from './support/Project.mjs';

const RUNNERS = {
  jest: {
    packages: [...asInCheckout('jest', 'jest-environment-jsdom'), '@types/jest@30'],
    types: ['moxkit/jest', 'jest', 'angular-mocks'],
    imports: "const { mox } = require('moxkit');",
    withoutDom: '--env=node',
  },
  vitest: {
    packages: asInCheckout('vitest', 'jsdom', '@types/node'),
    types: ['moxkit/vitest', 'vitest/globals', 'angular-mocks'],
    imports: "import { mox } from 'moxkit';",
    withoutDom: '--environment=node',
  },
};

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

for (const [runner, { packages, types, imports, withoutDom }] of Object.entries(RUNNERS)) {
  describe(`installed under ${runner}, moxkit`, () => {
    const project = new Project(
      runner,
      [
        TARBALL,
        ...packages,
        ...asInCheckout('angular-resource', 'typescript', '@types/angular', '@types/angular-mocks'),
      ],
      { ...docs.filesOn('README.md'), ...docs.filesOn('docs/runners.md') },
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

    it('says that it needs a DOM', () =>
      assert.match(run(withoutDom, 'total.test').output, /AngularJS needs a DOM/));

    it("has types for the runner's spies and matchers", () => {
      const options = {
        types,
        module: 'ESNext',
        moduleResolution: 'bundler',
        lib: ['ESNext', 'DOM'],
      };
      assert.equal(project.typeErrors({ 'typed.ts': TYPED }, options), '');
    });
  });
}
