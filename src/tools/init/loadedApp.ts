import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import escapeRegExp from 'lodash-es/escapeRegExp';
import uniq from 'lodash-es/uniq';
import { moxError, suggest } from '../../core/errors';
import { isInstalled } from '../../core/installed';
import type { LoadedApp, SurveyedModule } from '../inBrowser/surveyApp';
import { pageFilesIn } from '../page/projectFiles';

const NG_APP = /\bng[-:_]app\s*[=:]\s*["']([^"']+)/g;
const MAX_LISTED = 20;

export function requireSupportedAngular(call: string, version: string): void {
  if (Number(version.split('.')[1]) < 5)
    throw moxError(call, `the app has AngularJS ${version}, and moxkit needs 1.5 or later.`);
}

/**
 * Returns the `roots` modules and every module that they require, directly or indirectly. A module that no
 * script defines is left out.
 */
export function moduleGraphOf({ modules }: LoadedApp, roots: string[]): SurveyedModule[] {
  const byName = new Map(modules.map((one) => [one.name, one]));
  const names = new Set(roots);
  for (const name of names) byName.get(name)?.requires.forEach((one) => names.add(one));
  return [...names].flatMap((name) => byName.get(name) ?? []);
}

export const missingModules = (app: LoadedApp, roots: string[]): string[] =>
  uniq(moduleGraphOf(app, roots).flatMap(({ requires }) => requires)).filter(
    (name) => !/^ng(Locale|Mock)?$/.test(name) && !app.modules.some((one) => one.name === name),
  );

export const isOwnModule = ({ name, script }: SurveyedModule): boolean =>
  !/^ng([A-Z]|$)/.test(name) && !isInstalled(script) && !/\/(vendors?|libs?)\//.test(script);

/** Returns the modules in `roots` that look like third-party libraries. If they all do, it returns none. */
export function librariesAmong({ modules }: LoadedApp, roots: string[]): string[] {
  const libraries = roots.filter((name) =>
    modules.some((one) => one.name === name && !isOwnModule(one)),
  );
  return libraries.length < roots.length ? libraries : [];
}

export function requireDefined(call: string, app: LoadedApp, roots: string[]): string[] {
  const names = app.modules.map(({ name }) => name);
  for (const name of roots.filter((one) => !names.includes(one)))
    throw moxError(
      call,
      `the app defines no module "${name}".${suggest(name, names, 'Modules')}`,
      app.errors[0] && `A script threw as it loaded: ${app.errors[0]}`,
    );
  return roots;
}

/**
 * Returns the modules that the app passed to `angular.bootstrap`. If there was no such call, it picks the one
 * app module that no other module requires, or else the one named by an `ng-app` attribute. Throws if it
 * can't narrow the choice to one module.
 */
export function mainModulesOf(call: string, source: string, app: LoadedApp): string[] {
  if (app.started.length > 0) return uniq(app.started);
  const required = new Set(app.modules.flatMap(({ requires }) => requires));
  const own = app.modules.filter(isOwnModule);
  // A module with no dependencies and no services, controllers or the like is unlikely to be the main module. It
  // may only fill `$templateCache`, for example.
  const tops = own
    .filter(
      ({ name, requires, units }) => !required.has(name) && (units > 0 || requires.length > 0),
    )
    .map(({ name }) => name);
  if (tops.length === 1) return tops;

  const inPages = pageFilesIn(resolve('.')).flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(NG_APP)].map(([, name]) => name),
  );
  const named = own.map(({ name }) => name).filter((name) => inPages.includes(name));
  const candidates = [named, tops, own.map(({ name }) => name)].find(({ length }) => length > 0);
  if (!candidates)
    throw moxError(
      call,
      `${source} has no ng-app, and none of its scripts starts or defines a module.`,
      app.errors[0] && `A script threw as it loaded: ${app.errors[0]}`,
    );
  if (candidates.length === 1) return candidates;
  throw moxError(
    call,
    'several modules could be the app. Name one, or give --module once for each:',
    ...candidates.slice(0, MAX_LISTED).map((name) => `  ${call} ${source} --module ${name}`),
    candidates.length > MAX_LISTED
      ? `  The others: ${candidates.slice(MAX_LISTED).join(', ')}`
      : undefined,
  );
}

/**
 * Returns the names of the undefined globals that caused the app's errors. For a message such as "… of
 * undefined (reading 'id')", `code` is searched for `window.someName.id` to find the name.
 */
export function missingGlobalsOf({ errors, globals }: LoadedApp, code: string): string[] {
  const names = errors.flatMap((message) => {
    const [, key] = /of undefined \((?:reading|setting) '(.+?)'\)/.exec(message) ?? [];
    const uses = key
      ? code.matchAll(new RegExp(`\\bwindow\\.([\\w$]+)\\.${escapeRegExp(key)}\\b`, 'g'))
      : message.matchAll(/([\w$]+)(?: is not defined|(?<=window\.[\w$]+) is undefined)/g);
    return [...uses].map(([, name = '']) => name);
  });
  return uniq(names).filter((name) => !globals.includes(name));
}
