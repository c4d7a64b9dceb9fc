import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { runCommand } from './support/runCommand.mjs';

const ANGULAR = readFileSync('node_modules/angular/angular.min.js', 'utf8').replace(
  /v1\.8\.\d+/,
  'v1.6.10',
);
const SCRIPTS = '<script src="lib/angular.js"></script><script src="app.js"></script>';
const APP = {
  'package.json': '{ "dependencies": { "angular": "1.6.10" } }',
  'app/index.html': `<html data-ng-app="shop">${SCRIPTS}`,
  'app/lib/angular.js': ANGULAR,
  'app/app.js': `angular.module('shop', []);`,
  'app/cart.html': '<p></p>',
};

const moxkit = (changes, ...rest) => runCommand({ ...APP, ...changes }, ...rest);

describe('moxkit init', () => {
  it('finds the page, and writes a config and a spec', () => {
    const { status, output, added, read } = moxkit({ 'dist/index.html': APP['app/index.html'] });
    assert.deepEqual([status, added], [0, ['karma.conf.js', 'spec/app.moxkit.spec.js']], output);
    assert.match(read('karma.conf.js'), /page: 'app\/index.html'[^]*listenAddress: '127.0.0.1'/);
    assert.match(
      read('spec/app.moxkit.spec.js'),
      /configure[^]*checkApp\(\['shop'\][^]*describeApp/,
    );
    assert.match(output, /npm i -D -E angular-mocks@1.6.10 karma@6/);
    assert.doesNotMatch(output, /angular@/);
  });

  for (const [lock, command] of [
    ['pnpm-lock.yaml', 'pnpm add'],
    ['yarn.lock', 'yarn add'],
  ])
    it(`prints ${command} beside ${lock}`, () =>
      assert.ok(moxkit({ [lock]: '' }).output.includes(`${command} -D -E angular-mocks`)));

  it('writes a .cjs file in an ES module package, and says how to run it', () => {
    const { added, output } = moxkit({ 'package.json': '\uFEFF{ "type": "module" }' });
    assert.equal(added[0], 'karma.conf.cjs');
    assert.match(output, /karma start karma.conf.cjs --single-run/);
  });

  it('overwrites nothing', () => {
    const beside = moxkit({ 'karma.conf.js': 'old', 'spec/old.js': 'old' });
    assert.deepEqual(beside.added, ['karma.moxkit.conf.js', 'spec/moxkit/app.moxkit.spec.js']);
    assert.equal(beside.read('karma.conf.js'), 'old');
    const again = moxkit({ 'karma.conf.js': 'moxkit', 'spec/app.moxkit.spec.js': 'edited' });
    assert.deepEqual([again.added, again.read('spec/app.moxkit.spec.js')], [[], 'edited']);
  });

  for (const [how, code] of Object.entries({
    'angular.bootstrap': `var app = angular.module("it's", []).run(go); angular.module('z', []); angular.bootstrap(document, [app.name]);`,
    'what requires what': `var name = "it's"; angular.module(name, ['part']); angular.module('part', []);`,
  }))
    it(`finds the module by ${how}`, () =>
      assert.ok(
        moxkit({ 'app/index.html': SCRIPTS, 'app/app.js': code })
          .read('spec/app.moxkit.spec.js')
          .includes(String.raw`checkApp(['it\'s'])`),
      ));

  it("takes AngularJS's own scripts from npm, and names other foreign and missing ones", () => {
    const html = [
      '//cdn.test/1.7.9/angular.min.js',
      '//cdn.test/1.7.9/angular-route.js',
      '//cdn.test/maps.js',
      'templates.js',
      'bower_components/a.js',
    ]
      .map((src) => `<script src="${src}"></script>`)
      .join('');
    const { output, read } = moxkit({
      'package.json': undefined,
      'app/index.html': `<body ng-app="shop">${html}`,
      'bower_components/a.js': '',
    });
    assert.match(
      output,
      /maps.js is from another origin[^]*angular-mocks@1.7.9 angular@1.7.9 angular-route@1.7.9/,
    );
    assert.match(
      read('karma.conf.js'),
      /root: \['app', '.'\][^]*'node_modules\/angular\/angular.js'[^]*'templates.js': false/,
    );
  });

  it('says if no browser is installed, and if the install fails', () => {
    const { status, output } = moxkit({}, ['init', '--yes'], {
      PATH: '',
      FIREFOX_BIN: '',
      CHROME_BIN: '',
      CHROMIUM_BIN: '',
    });
    assert.equal(status, 1);
    if (process.platform === 'linux')
      assert.match(output, /No browser was found[^]*the install failed/);
  });

  it('reads a page in UTF-16, or in the code page that it names', () => {
    const html = `<meta charset="windows-1252"><html ng-app="café">${SCRIPTS}`;
    for (const bytes of [Buffer.from(`\uFEFF${html}`, 'utf16le'), Buffer.from(html, 'latin1')])
      assert.match(moxkit({ 'app/index.html': bytes }).output, /starts café/);
  });

  it('has --help', () => {
    const { status, output, added } = moxkit({}, ['init', '--help']);
    assert.deepEqual(
      [status, added, output.split('\n')[0]],
      [0, [], 'Usage: moxkit init [page] [--yes]'],
    );
  });

  it('prints the version of the package', () => {
    const printed = execFileSync(process.execPath, ['dist/cli.cjs', '--version'], {
      encoding: 'utf8',
    });
    assert.equal(printed, `${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
  });

  for (const [changes, args, message] of [
    [{}, [], /it needs a command/],
    [{}, ['int'], /Did you mean "init"/],
    [{}, ['init', '--yess'], /Did you mean "yes"/],
    [{}, ['init', '--yes=no'], /takes no value/],
    [{}, ['init', 'a.html', 'b.html'], /takes one page/],
    [{}, ['init', 'gone.html'], /there is no such file/],
    [{ 'admin.html': SCRIPTS }, ['init'], /several pages[^]*moxkit init admin.html/],
    [{ 'app/index.html': undefined }, ['init'], /no page in this folder/],
    [{ 'app/index.html': '<body ng-app="a">' }, ['init'], /has no scripts/],
    [
      { 'app/index.html': '<script type="module" src="app.js"></script>' },
      ['init'],
      /needs a bundler.*docs\/runners.md/,
    ],
    [{ 'app/index.html': '<script src="<%= main %>"></script>' }, ['init'], /yet to fill in/],
    [{ 'app/app.js': "import angular from 'angular';" }, ['init'], /app.js has imports/],
    [
      { 'app/lib/angular.js': undefined },
      ['init'],
      /no file app\/lib\/angular.js[^]*Install the app's libraries/,
    ],
    [{ 'app/lib/angular.js': '' }, ['init'], /no script .* is AngularJS/],
    [
      { 'app/lib/angular.js': ANGULAR.replace('v1.6.10', 'v1.4.9') },
      ['init'],
      /needs 1.5 or later/,
    ],
    [{ 'app/index.html': SCRIPTS, 'app/app.js': '' }, ['init'], /has no ng-app/],
    [{ 'package.json': '{' }, ['init'], /package.json is not valid JSON/],
    [{ spec: 'a file' }, ['init'], /can't write its files/],
  ])
    it(`changes nothing, and says ${message}`, () => {
      const { status, output, added } = moxkit(changes, args);
      assert.match(output, message);
      assert.deepEqual([status, added], [1, []]);
    });
});
