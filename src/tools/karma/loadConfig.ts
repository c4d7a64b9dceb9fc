import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { moxError } from '../../core/errors';
import { isFunction, isRecord, isThenable, type Bag } from '../../core/objects';
import { displayPath } from '../page/readPage';
import type { KarmaConfig } from './KarmaConfig';

const COMPILERS: Record<string, string | undefined> = {
  ts: 'ts-node/register',
  coffee: 'coffeescript/register',
};

function exportOf(file: string): unknown {
  const load = createRequire(file);
  const type = file.replace(/.*\./, '');
  const compiler = COMPILERS[type];
  // The TypeScript or CoffeeScript compiler may have to be registered here. Karma registers one only for the
  // config file on its command line.
  if (compiler && !load.extensions[`.${type}`]) load(compiler);
  const exported = load(file) as Bag | undefined;
  return exported?.default ?? exported;
}

/** Flattens a `files` list. grunt-karma allows nested arrays and `{ src }` objects in it. */
const patternsOf = (files: unknown): unknown[] =>
  [files ?? []].flat(Infinity).flatMap((one) => {
    if (!isRecord(one) || !one.src) return [one];
    const { src, ...rest } = one;
    return [src].flat(Infinity).map((pattern) => ({ ...rest, pattern }));
  });

/**
 * Extracts the Karma settings from a grunt-karma config, by merging its shared `options` with its
 * unit-test target.
 */
function settingsOf(exported: Bag): Bag {
  const object = isRecord(exported.karma) ? exported.karma : exported;
  if (object.files || object.configFile) return object;
  const { options = {}, ...targets } = object as Record<string, Bag>;
  const hasFiles = (one: Bag): boolean =>
    !!(one.files ?? one.configFile ?? (one.options as Bag)?.files);
  const { options: inner = {}, ...target } =
    targets.unit ??
    (hasFiles(options) ? {} : (Object.values(targets).filter(isRecord).find(hasFiles) ?? {}));
  const shared = { ...options, ...(inner as Bag) };
  const files = [shared.files, target.files].flatMap(patternsOf);
  return { ...shared, ...target, files: files.length > 0 ? files : undefined };
}

const after = (result: unknown, next: (value: unknown) => unknown): unknown =>
  isThenable(result) ? result.then(next) : next(result);

/**
 * Applies a project's config file to `config`, makes `basePath` absolute, and calls `next`. Paths in a
 * grunt-karma config are relative to `folder`. The result is a promise if the config's function is async.
 */
export function loadConfig(
  config: KarmaConfig,
  file: string,
  folder: string,
  next: () => unknown,
): unknown {
  const exported = exportOf(file);
  const finish = (base: string): unknown => {
    config.basePath = resolve(base, config.basePath || '.');
    return next();
  };
  const useObject = (object: Bag): unknown => {
    const { configFile, files, ...settings } = settingsOf(object);
    if (!configFile && !files)
      throw moxError('moxkit', `${displayPath(file)} is no Karma config: it lists no "files".`);
    const apply = (): unknown => {
      config.set({ ...settings, ...(files ? { files: patternsOf(files) } : {}) });
      return finish(folder);
    };
    return configFile
      ? loadConfig(config, resolve(folder, String(configFile)), folder, apply)
      : apply();
  };
  if (isRecord(exported)) return useObject(exported);
  if (!isFunction(exported))
    throw moxError(
      'moxkit',
      `${displayPath(file)} is no Karma config: it exports no function or object.`,
    );
  // With load-grunt-config, the exported function returns the settings instead of calling `config.set`.
  return after(exported(config), (result) =>
    isRecord(result) && config.files.length === 0 ? useObject(result) : finish(dirname(file)),
  );
}
