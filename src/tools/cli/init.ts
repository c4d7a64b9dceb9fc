import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { moxError } from '../../core/errors';
import { messageOf } from '../../core/show';
import { describeMissing } from '../page/locateScripts';
import { shown } from '../page/readPage';
import { findBrowser, type Browser } from './findBrowser';
import { installCommand, installedVersion, lacking, readManifest, type Manifest } from './packages';
import { firstSpec, karmaConfig } from './starterFiles';
import { CALL, surveyApp, type AppSurvey } from './surveyApp';

const CONFIGS = ['js', 'cjs', 'ts', 'coffee'].flatMap((type) => [
  `karma.conf.${type}`,
  `.config/karma.conf.${type}`,
]);

/** The config's name, and the folder of the specs. A project's own suite stays apart from the new one. */
function chooseNames({ type }: Manifest): { config: string; folder: string } {
  const isOurs = (file: string): boolean =>
    existsSync(file) && /\bmoxkit\b/.test(readFileSync(file, 'utf8'));
  const extension = type === 'module' ? 'cjs' : 'js';
  const second = `karma.moxkit.conf.${extension}`;
  const config =
    [...CONFIGS, second].find(isOurs) ??
    (CONFIGS.some((file) => existsSync(file)) ? second : `karma.conf.${extension}`);
  return {
    config,
    folder: existsSync('spec') && !existsSync('spec/app.moxkit.spec.js') ? 'spec/moxkit' : 'spec',
  };
}

/** Writes all that don't exist, or none. */
function writeNew(files: Record<string, string>): void {
  const written: string[] = [];
  try {
    for (const [file, text] of Object.entries(files).filter(([name]) => !existsSync(name))) {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text, { flag: 'wx' });
      written.push(file);
    }
  } catch (error) {
    for (const file of written) rmSync(file);
    throw moxError(CALL, `it can't write its files: ${messageOf(error)}`);
  }
  for (const file of Object.keys(files))
    console.log(written.includes(file) ? `Wrote ${file}` : `Kept ${file}, which exists`);
}

function packagesFor(
  { angularVersion, fromNpm }: AppSurvey,
  browser: Browser,
  manifest: Manifest,
): string[] {
  const hasAngular = !!{ ...manifest.dependencies, ...manifest.devDependencies }.angular;
  const names = ['angular-mocks', ...fromNpm.map(({ name }) => name)].filter(
    (name) => name !== 'angular' || !hasAngular,
  );
  const wanted = {
    ...Object.fromEntries(names.map((name) => [name, angularVersion])),
    karma: '6',
    'karma-jasmine': '5',
    'jasmine-core': '4',
    [browser.launcher]: browser.version,
  };
  return lacking(wanted, manifest);
}

function install([command = '', ...args]: string[]): void {
  // On Windows, a package manager is a batch file.
  const { status, error } = spawnSync(command, args, {
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0)
    throw moxError(
      CALL,
      `the install failed${error ? `: ${error.message}` : '.'}`,
      'The files are written. Mend the cause, and run that command again.',
    );
}

export async function init(page: string | undefined, runsInstall: boolean): Promise<void> {
  const manifest = readManifest('package.json');
  const app = surveyApp(page);
  const browser = findBrowser();
  const { config, folder } = chooseNames(manifest);
  const packages = packagesFor(app, browser, manifest);
  const command = await installCommand(packages);

  console.log(
    `${shown(app.page.file)} starts ${app.modules.join(', ')} on AngularJS ${app.angularVersion}.`,
  );
  writeNew({
    [config]: karmaConfig(app, browser, `${folder}/**/*.js`),
    [`${folder}/app.moxkit.spec.js`]: firstSpec(app),
    // Else the packages would go to a project above this one.
    ...(!existsSync('package.json') && { 'package.json': '{ "private": true }\n' }),
  });
  for (const script of app.missing)
    console.log(`${describeMissing(app.page, script)} The config leaves it out.`);
  for (const { src } of app.foreign)
    console.log(
      `${src} is from another origin, and is not loaded. Name a local copy under "replace" in ${config}.`,
    );
  if (!browser.isInstalled)
    console.log('No browser was found. The config names Firefox, so install that.');
  if (!installedVersion('moxkit'))
    console.log('moxkit is not installed in this project yet. Add it as a development dependency.');

  if (packages.length > 0) {
    console.log(
      `\n${runsInstall ? 'Installing' : 'Install what they need'}:\n  ${command.join(' ')}`,
    );
    if (runsInstall) install(command);
  }
  console.log(
    `\nRun the specs:\n  npx karma start ${config === 'karma.conf.js' ? '' : `${config} `}--single-run`,
  );
}
