import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { buildSync } from 'esbuild';
import { asInCheckout, Project, TARBALL } from './support/Project.mjs';

const APP = {
  'package.json': '{ "private": true, "dependencies": { "angular": "1.6.10" } }',
  'app/index.html': `<html ng-app="shop"><script src="../node_modules/angular/angular.js"></script><script src="shop.js"></script>`,
  'app/shop.js': `angular.module('shop', []).component('cart', {
    bindings: { order: '<' },
    templateUrl: 'cart.html',
    controller: function () { this.$onInit = () => (this.count = this.order.lines.length); },
  });`,
  'app/cart.html': '{{ $ctrl.count }}',
};

const tools = new Project('tools', ['pnpm@10']);
process.env.PATH = `${tools.pathOf('node_modules/.bin')}${path.delimiter}${process.env.PATH}`;

const projects = {};

for (const manager of ['npm', 'pnpm']) {
  it(`init takes an app that pins AngularJS 1.6 to a suite, under ${manager}`, () => {
    const project = new Project(`init-${manager}`, [TARBALL], APP, manager);
    projects[manager] = project;
    const init = project.run('npx', 'moxkit', 'init', 'app/index.html', '--yes');
    assert.equal(init.status, 0, init.output);
    assert.match(init.output, new RegExp(` ${manager} (i|add) `));
    const { dependencies, devDependencies } = JSON.parse(
      readFileSync(project.pathOf('package.json')),
    );
    assert.deepEqual(
      [dependencies.angular, devDependencies['angular-mocks']],
      ['1.6.10', '1.6.10'],
    );

    const karma = () => project.run('npx', 'karma', 'start', '--single-run').output;
    assert.match(karma(), /Executed 2 of 2.*SUCCESS/);
    project.write({ 'app/cart.html': '{{ $ctrl.cuont }}' });
    assert.match(karma(), /cart.html:1 .*Did you mean "count"/);
  });
}

/** Runs init and the command that it prints, in the project that has Karma by now. */
function initAnew(files, source) {
  const project = projects.npm;
  for (const name of ['karma.conf.js', 'karma.moxkit.conf.js', 'spec'])
    rmSync(project.pathOf(name), { recursive: true, force: true });
  project.write(files);
  const init = project.run('npx', 'moxkit', 'init', source);
  assert.equal(init.status, 0, init.output);
  return project.run(.../npx karma .*/.exec(init.output)[0].split(' ')).output;
}

it('init takes a built page, and the check names the source', () => {
  projects.npm.write({
    'src/cart.html': '<p>\n{{ $ctrl.cuont }}</p>',
    'src/main.js': `import angular from 'angular';
      import template from './cart.html';
      angular.module('shop', []).component('cart', { template, controller: function () { this.count = 1; } });
      angular.bootstrap(document, ['shop']).get('$rootScope').$digest();`,
  });
  buildSync({
    absWorkingDir: projects.npm.folder,
    entryPoints: ['src/main.js'],
    outfile: 'dist/app.js',
    bundle: true,
    sourcemap: true,
    loader: { '.html': 'text' },
  });
  const output = initAnew(
    { 'dist/index.html': '<script defer src="/app.js"></script>' },
    'dist/index.html',
  );
  assert.match(output, /src\/cart.html:2 .*Did you mean "count"[^]*Executed 2 of 2.*\(1 FAILED\)/);
});

it("init takes the project's Karma config, with html2js and PhantomJS", () => {
  const html2js = asInCheckout('karma-ng-html2js-preprocessor');
  const install = projects.npm.run(
    'npm',
    'install',
    '-D',
    '--prefer-offline',
    '--no-audit',
    ...html2js,
  );
  assert.equal(install.status, 0, install.output);
  const config = `module.exports = (config) => config.set({
    frameworks: ['jasmine'],
    browsers: ['PhantomJS'],
    files: ['node_modules/angular/angular.js', 'node_modules/angular-mocks/angular-mocks.js', 'app/shop.js', 'app/cart.html', 'test/*.js'],
    preprocessors: { 'app/*.html': ['ng-html2js'] },
    ngHtml2JsPreprocessor: { stripPrefix: 'app/' },
  });`;
  const output = initAnew(
    {
      'karma.conf.js': config,
      'app/cart.html': '{{ $ctrl.cuont }}',
      'test/old.js': `it('is theirs', () => expect(1).toBe(1));`,
    },
    'karma.conf.js',
  );
  assert.match(output, /cart.html:1 .*Did you mean "count"[^]*Executed 3 of 3.*\(1 FAILED\)/);
  assert.equal(readFileSync(projects.npm.pathOf('karma.conf.js'), 'utf8'), config);
});
