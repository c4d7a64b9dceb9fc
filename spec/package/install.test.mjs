import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import docs from '../../scripts/docExamples.js';
import { assertPassed, Project, TARBALL } from './support/Project.mjs';

const [, packages] = /^npm install --save-dev (.*)$/m.exec(readFileSync('README.md', 'utf8'));

for (const [source, moxkit] of Object.entries({
  tarball: TARBALL,
  git: `git+${pathToFileURL('.')}`,
})) {
  it(`the README takes an empty folder to a passing spec, from ${source}`, () => {
    const wanted = packages.split(' ').map((name) => (name === 'MOXKIT' ? moxkit : name));

    assertPassed(new Project(source, wanted, docs.filesOn('README.md')).karma(), 1);
  });
}

it('brings only its peers, and can be imported and required with no runner', () => {
  const project = new Project('bare', [TARBALL]);
  const installed = readdirSync(project.pathOf('node_modules')).filter((name) => name[0] !== '.');
  assert.deepEqual(installed, ['angular', 'angular-mocks', 'moxkit']);

  const use = `console.log(mox.generate({ config: { rows: 2 }, model: { type: 'index' } }).join()); mox.run();`;
  project.write({
    'use.mjs': `import { mox } from 'moxkit'; ${use}`,
    'use.cjs': `const { mox } = require('moxkit'); ${use}`,
  });
  for (const file of ['use.mjs', 'use.cjs']) {
    assert.match(project.run('node', file).output, /^0,1\n[^]*no test runner has been set up/);
  }
});
