import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { runKarma } from '../../scripts/karma/runKarma.mjs';
import { DIST, folderWith } from './support/scratch.mjs';

const ANGULAR = readFileSync('node_modules/angular/angular.min.js', 'utf8');
const ours = (file) => `require(${JSON.stringify(path.resolve(file))})`;

/** Runs Karma on a project. In jsdom, where nothing but the list of files is at stake. */
function karma(files, settings, browser = 'jsdom') {
  const folder = folderWith({
    ...files,
    'karma.conf.js': `module.exports = (config) => {
      const { launcherConfig, launcherPlugins } = ${ours('scripts/karma/browsers.js')};
      config.set({
        ...launcherConfig(), frameworks: ['jasmine', 'moxkit'], reporters: ['dots', 'results'], singleRun: true, colors: false,
        plugins: [...launcherPlugins, ${ours('node_modules/karma-jasmine')}, ${ours('scripts/karma/resultsReporter.js')}, ${ours(`${DIST}/karma.cjs`)}],
        ...${JSON.stringify({ files: ['spec.js'], ...settings })},
      });
    };`,
  });
  return runKarma(browser ? { MOX_BROWSER: browser } : {}, {
    config: path.join(folder, 'karma.conf.js'),
    stdio: 'pipe',
  });
}

const assertPassed = ({ passed, failed, output }, count) =>
  assert.deepEqual({ passed, failed }, { passed: count, failed: 0 }, output);

describe("Karma, given the app's page,", () => {
  it('loads it as a browser would, and keeps the app from starting', () => {
    const run = karma(
      {
        'app/index.html': `\uFEFF<!DOCTYPE html><HTML ng-app=shop>
          <script>var order = ['inline'];</script>
          <script defer src="js/late.js"></script>
          <!-- <script src="gone.js"></script> -->
          <template><script src="gone.js"></script></template><script nomodule src="gone.js"></script>
          <script type="application/json">{ not: code</script>
          <SCRIPT SRC=lib/angular.js?v=2#top></SCRIPT>
          <script src="//127.0.0.1:1/away.js"></script>
          <script src="http://127.0.0.1:1/umd.js"></script>
          <script type="text/javascript; charset=utf-8" src='/js/my%20shop.js'></script>
          <script src="bower_components/beside.js"></script><script src="\${base}/built.js"></script>
          <script type="text/ng-template" id="cached.html">cached</script>
          <script>angular.bootstrap(document, ['shop']); angular.bootstrap(document.getElementById('app'), ['shop']);</script>`,
        'app/lib/angular.js': ANGULAR,
        'app/js/late.js': `order.push('deferred');`,
        'app/js/my shop.js': `order.push('shop'); angular.module('shop', []).run(() => order.push('started'))
          .component('cart', { templateUrl: 'views/cart.html' });`,
        'app/views/cart.html': `served <ng-include src="'cached.html'"></ng-include>`,
        'bower_components/beside.js': `order.push('beside');`,
        'umd.js': `if (typeof module !== 'undefined') module.exports = 1; else order.push('umd');`,
        'spec.js': `const loaded = [...order];
          it('has the order', () => expect(loaded).toEqual(['inline', 'umd', 'shop', 'beside', 'deferred']));
          it('has the templates', () => expect(mox.module('shop').subject('cart')).toHaveText('served cached'));
          it('has module again', () => expect(module).toBe(angular.mock.module));
          it('lets a spec bootstrap', () => expect(angular.bootstrap(document.createElement('p')).has('$q')).toBe(true));
          mox.checkApp('shop');`,
      },
      {
        moxkit: {
          page: 'app/index.html',
          root: ['app', '.'],
          replace: { 'http://127.0.0.1:1/umd.js': 'umd.js', '${base}/built.js': false },
        },
      },
      process.env.MOX_BROWSER ?? '',
    );
    assertPassed(run, 5);
    assert.match(
      run.output,
      /index.html:8 loads \/\/127.0.0.1:1\/away.js from another origin.*replace: \{/,
    );
  });

  for (const [what, html, settings, message] of [
    [
      'a missing file',
      '\n<script src="ap.js"></script>',
      {},
      /index.html:2 loads ap.js, but there is no file.*Did you mean "app.js"/,
    ],
    [
      'an empty block',
      '<!-- inject:js -->\n<!-- endinject --><script src="app.js"></script>',
      {},
      /index.html:1 has scripts that a build has yet to fill in/,
    ],
    [
      'a needless copy',
      '<script src="app.js"></script>',
      { replace: { 'ap.js': false } },
      /"replace" names ap.js/,
    ],
    [
      'a missing page',
      '',
      { page: 'gone.html' },
      /can't read the page .*gone.html: there is no such file/,
    ],
    ['a misspelt setting', '', { rot: '.' }, /Did you mean "root"/],
  ]) {
    it(`stops at ${what}`, () => {
      const { passed, failed, output } = karma(
        { 'index.html': html, 'app.js': '', 'spec.js': `it('runs', () => expect(1).toBe(1));` },
        { moxkit: { page: 'index.html', ...settings } },
      );
      assert.match(output, message);
      assert.deepEqual([passed, failed > 0], [0, true]);
    });
  }
});

it('the plugin keeps the order of files that name its own libraries by their paths', () => {
  const library = (name) => path.resolve(`node_modules/${name}/${name}.js`);
  const run = karma(
    {
      'first.js': 'var seen = [typeof angular];',
      'second.js': 'seen.push(typeof angular, typeof angular.mock);',
      'spec.js': `it('has it', () => expect(seen).toEqual(['undefined', 'object', 'undefined']));`,
    },
    { files: ['first.js', library('angular'), 'second.js', library('angular-mocks'), 'spec.js'] },
  );
  assertPassed(run, 1);
});
