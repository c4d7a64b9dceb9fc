import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { Project, TARBALL } from './support/Project.mjs';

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

for (const manager of ['npm', 'pnpm']) {
  it(`init takes an app that pins AngularJS 1.6 to a suite, under ${manager}`, () => {
    const project = new Project(`init-${manager}`, [TARBALL], APP, manager);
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
