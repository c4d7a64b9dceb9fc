import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import docs from '../../scripts/docExamples.js';
import { assertPassed, Project, TARBALL } from './support/Project.mjs';

const packages = readFileSync('README.md', 'utf8')
  .match(/(?<=^npm install --save-dev ).*/gm)
  .join(' ');

const followReadme = (name, moxkit, ...more) =>
  new Project(
    name,
    [...packages.split(' ').map((one) => (one === 'MOXKIT' ? moxkit : one)), ...more],
    docs.filesOn('README.md'),
  );

for (const [source, moxkit] of Object.entries({
  tarball: TARBALL,
  git: `git+${pathToFileURL('.')}`,
})) {
  it(`the README takes an empty folder to passing specs, from ${source}`, () =>
    assertPassed(followReadme(source, moxkit).karma(), 4));
}

it('each recipe passes as a file of such a project', () => {
  const project = followReadme(
    'recipes',
    TARBALL,
    'angular-route',
    'angular-ui-bootstrap',
    'angular-translate',
  );
  const recipes = docs.examplesOn('docs/recipes.md');
  project.write(Object.fromEntries(recipes.map(({ code }, at) => [`recipes/${at}.js`, code])));
  const files = [
    'node_modules/angular-{resource/angular-resource,route/angular-route}.js',
    'node_modules/angular-ui-bootstrap/dist/ui-bootstrap-tpls.js',
    'node_modules/angular-translate/dist/angular-translate.js',
    'recipes/*.js',
  ];

  // The dialog and the first suite have two specs each.
  assertPassed(project.karma({ files }), recipes.length + 2);
});

it('the tarball is under 3 MB', () =>
  assert.ok(statSync(TARBALL).size < 3e6, String(statSync(TARBALL).size)));

it('brings only its peers and jsdom, and can be imported and required with no runner', () => {
  const project = new Project('bare', [TARBALL]);
  const { dependencies, peerDependencies } = JSON.parse(
    readFileSync(project.pathOf('node_modules/moxkit/package.json'), 'utf8'),
  );
  assert.deepEqual(Object.keys(dependencies), ['jsdom']);
  const installed = readdirSync(project.pathOf('node_modules'));
  assert.deepEqual(
    Object.keys(peerDependencies).filter((name) => installed.includes(name)),
    ['angular', 'angular-mocks'],
  );

  const use = `console.log(mox.generate({ config: { rows: 2 }, model: { type: 'index' } }).join()); mox.run();`;
  project.write({
    'use.mjs': `import { mox } from 'moxkit'; ${use}`,
    'use.cjs': `const { mox } = require('moxkit'); ${use}`,
  });
  for (const file of ['use.mjs', 'use.cjs']) {
    assert.match(project.run('node', file).output, /^0,1\n[^]*no test runner has been set up/);
  }
});
