/* global jasmine */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, it } from 'node:test';
import browsers from '../../scripts/karma/browsers.js';
import { runOnNode } from '../../scripts/runOnNode.mjs';
import { launch, withoutBrowser } from '../node/support/browser.mjs';
import { asInCheckout, assertPassed, documented, Project, TARBALL } from './support/Project.mjs';

const withFiles = (button) => ({
  'app/views/note.html': '<button ng-click="$ctrl.n = 1">{{ $ctrl.text }} {{ $ctrl.n }}</button>',
  'spec/data/note.json': '{ "text": "Zoë" }',
  'spec/files.spec.js': `it('reads templates and data', async () => {
    angular.module('notes', []).component('note', { bindings: { text: '<' }, templateUrl: 'views/note.html' });
    mox.configure({ modules: ['notes'], templateRoot: 'app' });
    const view = mox.subject('note', { bindings: getMockData('spec/data/note.json') });
    await view.user.click(view.getByRole('button'));
    await mox.waitFor(() => expect(view).toHaveText('Zoë 1'));
    expect(${button}).toHaveClass('ng-binding');
  });`,
});

const chromium = browsers.locate('chrome');

describe("Vitest's browser mode", { skip: !chromium && 'needs Chromium' }, () => {
  it('runs on Chromium', () => {
    const [vitest] = asInCheckout('vitest');
    const files = documented();
    const options = JSON.stringify({
      launchOptions: { executablePath: chromium, args: browsers.CHROME_FLAGS },
    });
    const project = new Project(
      'vitest-browser',
      [TARBALL, vitest, vitest.replace('vitest', '@vitest/browser-playwright'), 'playwright@1'],
      {
        ...files,
        // Vitest's own toHaveClass stays, and it takes no jqLite object.
        ...withFiles("view.getByRole('button')"),
        'vitest.browser.mjs': files['vitest.browser.mjs'].replace(
          'playwright()',
          `playwright(${options})`,
        ),
        'spec/cartSummary.spec.js': `import '../app/shop.js'; ${files['spec/cartSummary.spec.js']}`,
      },
    );
    const args = ['--config=vitest.browser.mjs', '--browser.api.host=127.0.0.1', 'spec/'];
    assertPassed(runOnNode('vitest', args, { cwd: project.folder, stdio: 'pipe' }), 2);
  });
});

describe('jasmine-browser-runner', { skip: withoutBrowser }, () => {
  it('runs on Jasmine 7', async (test) => {
    const project = new Project(
      'jasmine-browser',
      [TARBALL, 'jasmine-browser-runner@5', 'jasmine-core@7'],
      {
        ...documented(),
        ...withFiles("view.query('button')"),
        'spec/0-results.spec.js': `{ const all = []; jasmine.getEnv().addReporter({ specDone: (one) => all.push(one), jasmineDone: (run) => (window.results = [run, ...all]) }); }`,
        // It only serves, so that the browser at hand needs no WebDriver.
        'serve.mjs': `import runner from 'jasmine-browser-runner'; import config from './jasmine-browser.mjs';
        const server = new runner.Server({ ...config, projectBaseDir: process.cwd(), listenAddress: '127.0.0.1' });
        await server.start({ port: 0 }); console.error(server.port());`,
      },
    );
    const server = spawn(process.execPath, ['serve.mjs'], {
      cwd: project.folder,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    test.after(() => server.kill());
    const [port] = await once(server.stderr, 'data');
    assert.match(String(port), /^\d+\n/);
    const browser = await launch();
    test.after(() => browser.close());
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${Number(port)}/`);
    await page.waitForFunction(() => globalThis.results);

    const [version, ...failures] = await page.evaluate(() => [
      jasmine.version,
      ...globalThis.results.map(({ failedExpectations }) =>
        failedExpectations.map(({ message }) => message),
      ),
    ]);
    assert.match(version, /^7\./);
    assert.deepEqual(failures, [[], [], []]);
  });
});
