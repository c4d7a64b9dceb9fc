import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { asInCheckout, assertPassed, documented, Project, TARBALL } from './support/Project.mjs';

function assertOneCopy(result) {
  assertPassed(result, 1);
  assert.doesNotMatch(result.output, /more than once/);
}

describe('karma-typescript with imports', () => {
  const types = asInCheckout('@types/angular', '@types/angular-mocks', '@types/jasmine');
  const spec = (imports) => `import { Till } from './till'; ${imports} import { mox } from 'moxkit';
    it('imports', () => { expect(mox.module('shop').subject<Till>('Till').total()).toBe(3); });`;
  const project = new Project(
    'typescript',
    [
      TARBALL,
      ...asInCheckout('karma', 'karma-jasmine', 'karma-typescript'),
      ...types,
      'typescript@5.2',
      'typescript-5.0@npm:typescript@5.0',
    ],
    {
      ...documented(),
      'tsconfig.json': JSON.stringify({
        compilerOptions: { strict: true, target: 'ES2020', module: 'commonjs', types: ['moxkit'] },
        include: ['src'],
      }),
      'src/till.ts': `import * as angular from 'angular';
        export class Till { total() { return 3; } }
        angular.module('shop', []).service('Till', Till);`,
      'src/till.spec.ts': spec("import './till'; import 'angular-mocks';"),
    },
  );
  const run = (settings) => project.karma(settings, 'karma.typescript.conf.js');

  it('runs with the plugin', () => assertOneCopy(run()));

  it('runs without it', () => assertOneCopy(run({ frameworks: ['jasmine', 'karma-typescript'] })));

  it('has types that TypeScript 5.0 takes', () => {
    assert.equal(project.run('node', 'node_modules/typescript-5.0/bin/tsc', '--noEmit').output, '');
  });
});

describe('karma-webpack', () => {
  const project = new Project(
    'webpack',
    [TARBALL, ...asInCheckout('karma', 'karma-jasmine'), 'karma-webpack@5', 'webpack@5'],
    documented(),
  );

  for (const frameworks of [['webpack', 'moxkit'], ['moxkit', 'webpack'], ['webpack']]) {
    it(`has one AngularJS with ${frameworks.join(' and ')}`, () =>
      assertOneCopy(
        project.karma({ frameworks: ['jasmine', ...frameworks] }, 'karma.webpack.conf.js'),
      ));
  }
});
