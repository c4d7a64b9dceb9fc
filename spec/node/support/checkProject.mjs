import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { DIST, folderWith } from './scratch.mjs';

const ours = (file) => `require(${JSON.stringify(path.resolve(file))})`;

export const SCRIPTS = '<script src="lib/angular.js"></script><script src="app.js"></script>';

export const SHOP = {
  'app/index.html': `<html ng-app="shop">\n${SCRIPTS}`,
  'app/lib/angular.js': readFileSync('node_modules/angular/angular.min.js', 'utf8'),
  'app/app.js': `angular.module('shop', []).component('cart', {
  templateUrl: 'views/my cart.html',
  controller: function () { this.checkout = function () {}; },
});`,
  'app/views/my cart.html': '<p>\n  <button ng-click="$ctrl.chekout()"></button>\n</p>',
};

/** A Karma config that runs in jsdom, with the build under test. */
export const karmaConfig = (settings) => `module.exports = (config) => {
  const { launcherConfig, launcherPlugins } = ${ours('scripts/karma/browsers.js')};
  config.set({
    ...launcherConfig(), frameworks: ['jasmine', 'moxkit'], reporters: ['dots'], singleRun: true, colors: false,
    plugins: [...launcherPlugins, ${ours('node_modules/karma-jasmine')}, ${ours(`${DIST}/karma.cjs`)}],
    ...${JSON.stringify(settings)},
  });
};`;

/** The shop in a new folder, with these changes. */
export function project(changes = {}) {
  const cwd = folderWith({ ...SHOP, ...changes });
  const run = (args, variables) => {
    const env = { ...process.env, MOX_BROWSER: 'jsdom', FORCE_COLOR: '0', ...variables };
    const options = { cwd, env, encoding: 'utf8', timeout: 120_000, maxBuffer: Infinity };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    return { status, stdout, stderr, output: stdout + stderr };
  };
  return {
    cwd,
    check: (args = [], variables) => run([`${DIST}/cli.cjs`, 'check', ...args], variables),
    karma: (...args) => run([path.resolve('node_modules/karma/bin/karma'), 'start', ...args]),
    read: (file) => readFileSync(path.join(cwd, file), 'utf8'),
    write: (file, text) => writeFileSync(path.join(cwd, file), text),
  };
}
