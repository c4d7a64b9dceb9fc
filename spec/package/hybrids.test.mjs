import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { buildSync } from 'esbuild';
import docs from '../../scripts/docExamples.js';
import { asInCheckout, assertPassed, Project, TARBALL } from './support/Project.mjs';

const guide = docs.filesOn('docs/hybrids.md');
const KARMA = asInCheckout(
  'karma',
  'karma-jasmine',
  'karma-firefox-launcher',
  'angular',
  'angular-mocks',
);

describe('an app with ngUpgrade, under ng test,', () => {
  const parts = [
    'core',
    'common',
    'compiler',
    'compiler-cli',
    'platform-browser',
    'upgrade',
    'build',
    'cli',
  ];
  const project = new Project(
    'hybrid',
    [
      TARBALL,
      ...KARMA,
      ...parts.map((name) => `@angular/${name}@21`),
      'rxjs@7',
      'zone.js@0.16',
      'tslib',
      ...asInCheckout('typescript', '@types/angular', '@types/angular-mocks', '@types/jasmine'),
    ],
    guide,
  );
  project.copy('spec/package/hybrid/angular.json', 'angular.json');
  project.copy('spec/package/hybrid/tsconfig.spec.json', 'tsconfig.json');
  project.copy('spec/package/hybrid/edges.spec.ts', 'src/edges.spec.ts');
  const SPECS = 17;

  it('passes with the plugin', () => assertPassed(project.ngTest(), SPECS));

  it('passes with an import in its place', () => {
    for (const name of ['edges', 'mocked', 'real']) {
      const text = readFileSync(project.pathOf(`src/${name}.spec.ts`), 'utf8');
      assert.match(text, /import 'angular-mocks';/);
      project.write({
        [`src/${name}.spec.ts`]: text.replace(
          "import 'angular-mocks';",
          "import 'angular'; $& import 'moxkit';",
        ),
      });
    }
    assertPassed(project.ngTest({ frameworks: ['jasmine'] }), SPECS);
  });
});

it('an app with React passes, and its bundled ngReact gets no specs', () => {
  const project = new Project(
    'react',
    [
      TARBALL,
      ...KARMA,
      'react@16',
      'react-dom@16',
      'prop-types',
      'react2angular@4',
      'ngreact@0.5',
      '--legacy-peer-deps',
    ],
    {
      ...guide,
      'all.js': `import './react.spec.js';
      angular.module('page', ['notes']).component('page', { template: '<old-field text="1"></old-field><react-component name="Field" props="{ text: 2 }"></react-component>' });
      it('renders what is kept', () => {
        const view = mox.module('page').keep('oldField', 'reactComponent').subject('page');
        expect(view.getAllByRole('textbox').map(({ value }) => value)).toEqual(['1', '2']);
      });
      mox.describeApp('notes');`,
      'global.js': 'module.exports = window.angular;',
    },
  );
  buildSync({
    absWorkingDir: project.folder,
    entryPoints: ['all.js'],
    bundle: true,
    outdir: 'out',
    alias: { angular: './global.js' },
    define: { global: 'window' },
  });
  assertPassed(project.karma({ files: ['out/all.js'] }), 5);
});
