import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import uniq from 'lodash-es/uniq';
import { moxError } from '../../core/errors';
import { SERVER_VALUES_FILE } from '../../core/serverValues';
import { listBriefly, messageOf } from '../../core/show';
import { displayPath } from '../page/readPage';
import { chooseNames, FIRST_SPEC } from './chooseNames';
import { chooseSource, isScriptFile, karmaConfigs } from './chooseSource';
import { installCommand, installedVersion, packagesToInstall, readManifest } from './packages';
import { firstSpec, serverValues, suppliedLines } from './starterFiles';
import { CALL, type InitOptions, type Survey } from './Survey';
import { surveyKarmaConfig } from './surveyKarmaConfig';
import { surveyPage } from './surveyPage';

/** Writes each file that doesn't exist yet. If one write fails, the files already written are removed. */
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

function install([command = '', ...args]: string[]): void {
  // On Windows, npm and yarn are batch files, which need a shell.
  const { status, error } = spawnSync(command, args, {
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0)
    throw moxError(
      CALL,
      `the install failed${error ? `: ${error.message}` : '.'}`,
      'The files are written. Fix the cause, and run that command again.',
    );
}

function suppliedNote({ missingValues }: Survey): string | undefined {
  if (missingValues.supplied.length === 0) return undefined;
  const names = listBriefly(missingValues.supplied.map(({ name }) => name));
  const templates = listBriefly(uniq(missingValues.supplied.map(({ template }) => template)));
  return existsSync(SERVER_VALUES_FILE)
    ? [
        `The server supplies ${names}. Add to ${SERVER_VALUES_FILE}:`,
        ...suppliedLines(missingValues),
      ]
        .join('\n  ')
        .trimEnd()
    : `The server supplies ${names} in ${templates}. ${SERVER_VALUES_FILE} has an empty value for each. Fill in those that matter.`;
}

function serverValuesNote({ missingValues, hasServerScript }: Survey): string | undefined {
  const names = [
    ...missingValues.globals.map((name) => `the global ${name}`),
    ...missingValues.modules.map((name) => `the module ${name}`),
  ];
  if (names.length > 0)
    return `The app uses ${names.join(', ')}, which none of its scripts defines. Give what the server supplies in ${SERVER_VALUES_FILE}.`;
  return hasServerScript && missingValues.supplied.length === 0
    ? `The page has a script that the server fills in. Give its values in ${SERVER_VALUES_FILE}.`
    : undefined;
}

export async function init(
  given: string | undefined,
  options: InitOptions,
  runsInstall: boolean,
): Promise<void> {
  const manifest = readManifest('package.json');
  if (given && statSync(given, { throwIfNoEntry: false })?.isDirectory())
    throw moxError(CALL, `${given} is a folder. Name a page or a Karma config.`);
  const source = given ?? chooseSource(CALL, options.roots, karmaConfigs);
  const base = isScriptFile(source) ? source : undefined;
  if (given === undefined)
    console.log(`Chose the ${base ? 'Karma config' : 'page'} ${displayPath(source)}.`);
  const app = await (base ? surveyKarmaConfig : surveyPage)(source, options, manifest);
  const { config, folder } = await chooseNames(manifest, base);
  const packages = packagesToInstall(app.packages, manifest);
  const command = await installCommand(packages);
  const serverNotes = [suppliedNote(app) ?? [], serverValuesNote(app) ?? []].flat();

  console.log(
    `${app.source} ${base ? 'loads' : 'starts'} ${listBriefly(app.modules)} on AngularJS ${app.angularVersion}.`,
  );
  writeNew({
    [config]: app.configFor(`${folder}/**/*.js`),
    [`${folder}/${FIRST_SPEC}`]: firstSpec(app, !base),
    ...(serverNotes.length > 0 && { [SERVER_VALUES_FILE]: serverValues(app.missingValues) }),
    // Without a package.json here, the packages would be installed in a parent folder's project.
    ...(!existsSync('package.json') && { 'package.json': '{ "private": true }\n' }),
  });
  for (const note of [...serverNotes, ...app.notes]) console.log(note);
  console.log(`Specs of your own go in ${folder}/.`);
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
