import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import docs from '../../../scripts/docExamples.js';
import { runKarma } from '../../../scripts/karma/runKarma.mjs';

import { runWithResults } from '../../../scripts/runWithResults.mjs';

export const TARBALL = process.env.MOX_TARBALL;

/** These packages, in the versions that the checkout has. */
export const asInCheckout = (...names) =>
  names.map(
    (name) => `${name}@${JSON.parse(readFileSync(`node_modules/${name}/package.json`)).version}`,
  );

const isFirstSteps = ([file]) => !file.startsWith('spec/') || file === 'spec/cartSummary.spec.js';

/** The runners' documented files, and the README's app and first spec. */
export const documented = () => ({
  ...Object.fromEntries(Object.entries(docs.filesOn('README.md')).filter(isFirstSteps)),
  ...docs.filesOn('docs/runners.md'),
});

export function assertPassed({ passed, failed, output }, count) {
  assert.deepEqual({ passed, failed }, { passed: count, failed: 0 }, output);
}

/** A user's project, in a folder beside the tarball. */
export class Project {
  constructor(name, packages, files = {}, manager = 'npm') {
    this.folder = path.join(path.dirname(TARBALL), name);
    this.write({ 'package.json': '{ "private": true }', ...files });
    const { status, output } = this.run(
      manager,
      ...(manager === 'npm' ? ['install', '--no-audit', '--no-fund'] : ['add']),
      '--save-dev',
      '--prefer-offline',
      ...packages,
    );
    assert.equal(status, 0, output);
  }

  pathOf(file) {
    return path.join(this.folder, file);
  }

  write(files) {
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(path.dirname(this.pathOf(file)), { recursive: true });
      writeFileSync(this.pathOf(file), text);
    }
  }

  copy(from, to = from) {
    cpSync(from, this.pathOf(to), { recursive: true });
  }

  run(command, ...args) {
    const { status, stdout, stderr } = spawnSync(command, args, {
      cwd: this.folder,
      encoding: 'utf8',
    });
    return { status, output: stdout + stderr };
  }

  /** Runs one of its Karma configs with these settings laid over it, in the browser at hand. */
  karma(settings = {}, config = 'karma.conf.js') {
    this.writeRunConfig(settings, config);
    return runKarma({}, { config: 'run.conf.js', cwd: this.folder, stdio: 'pipe' });
  }

  /** The same through Angular's command. */
  ngTest(settings = {}) {
    this.writeRunConfig(settings, 'karma.conf.js');
    return runWithResults((file) => ({
      args: ['node_modules/@angular/cli/bin/ng.js', 'test'],
      env: { ...process.env, MOX_RESULTS: file },
      cwd: this.folder,
      stdio: 'pipe',
    }));
  }

  writeRunConfig(settings, config) {
    const ours = (file) => `require(${JSON.stringify(path.resolve('scripts/karma', file))})`;
    this.write({
      'run.conf.js': `module.exports = (config) => {
        require('./${config}')(config);
        const { launcherConfig, launcherPlugins } = ${ours('browsers.js')};
        config.set({ ...launcherConfig(), reporters: ['dots', 'results'], singleRun: true, colors: false });
        config.plugins.push(...launcherPlugins, ${ours('resultsReporter.js')});
        config.set(${JSON.stringify(settings)});
      };`,
    });
  }

  /** What the type checker says of these files. */
  typeErrors(files, compilerOptions) {
    const options = {
      strict: true,
      noEmit: true,
      target: 'ES2022',
      module: 'node16',
      ...compilerOptions,
    };
    this.write({
      ...files,
      'tsconfig.check.json': JSON.stringify({
        compilerOptions: options,
        files: Object.keys(files),
      }),
    });
    return this.run('node', 'node_modules/typescript/bin/tsc', '-p', 'tsconfig.check.json').output;
  }
}
