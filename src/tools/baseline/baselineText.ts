import { getOrCreate, isRecord } from '../../core/objects';
import { messageOf, show } from '../../core/show';
import type { Baseline } from '../../runner/baseline';

/**
 * The version of the baseline file's format. Raise it if an older moxkit would misread the new format, or
 * lose data when rewriting the file.
 */
const VERSION = 1;

const CONFLICT = /^(<{7}|={7}|>{7}|\|{7})/;

type JsonTree = Map<string, JsonTree | string | number>;

/**
 * Prints nested Maps as JSON with sorted keys. A plain object would move a key such as "404" to the
 * front, and lose a key named `__proto__`.
 */
function print(value: JsonTree | string | number, indent: string): string {
  if (!(value instanceof Map)) return JSON.stringify(value);
  // The default sort compares UTF-16 code units, so the order is the same in every locale.
  const lines = [...value.keys()]
    .sort()
    .map(
      (key) =>
        `${indent}  ${JSON.stringify(key)}: ${print(value.get(key) as JsonTree, `${indent}  `)}`,
    );
  return lines.length > 0 ? `{\n${lines.join(',\n')}\n${indent}}` : '{}';
}

const branch = (tree: JsonTree, ...keys: string[]): JsonTree =>
  keys.reduce((parent, key) => getOrCreate(parent, key, () => new Map()) as JsonTree, tree);

export function formatBaseline({ checks, errors, units }: Baseline): string {
  const [errorTree, unitTree]: [JsonTree, JsonTree] = [new Map(), new Map()];
  for (const check of checks) branch(errorTree, check);
  for (const { check, file, rule, name, count } of errors)
    branch(errorTree, check, file, rule).set(name, count);
  for (const { kind, name, error } of units) branch(unitTree, kind).set(name, error);
  return `{\n  "version": ${VERSION},\n  "errors": ${print(errorTree, '  ')},\n  "units": ${print(unitTree, '  ')}\n}\n`;
}

const invalidValue = (path: string[], expected: string, value: unknown): Error =>
  new Error(
    `${path.map((key) => JSON.stringify(key)).join(' > ')} must be ${expected}, and is ${show(value)}.`,
  );

/**
 * Returns each value that is nested `depth` objects deep, with its keys: `{ a: { b: 1 } }` at depth
 * 2 gives `[[['a', 'b'], 1]]`.
 */
function leaves(value: unknown, path: string[], depth: number): [string[], unknown][] {
  if (depth === 0) return [[path, value]];
  if (!isRecord(value)) throw invalidValue(path, 'an object', value);
  return Object.entries(value).flatMap(([key, inner]) => leaves(inner, [...path, key], depth - 1));
}

function parseJson(text: string): unknown {
  const lineAt = (offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;
  const conflict = text.split(/\r\n?|\n/).findIndex((line) => CONFLICT.test(line));
  if (conflict >= 0)
    throw new Error(
      `line ${conflict + 1} has a merge conflict. Keep either side, and run with --accept.`,
    );
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = /at position (\d+)/.exec(messageOf(error))?.[1];
    const problem = text.trim()
      ? `${offset ? `line ${lineAt(Number(offset))}` : 'it'} is not valid JSON: ${messageOf(error).replace(/\s+/g, ' ')}.`
      : 'it is empty.';
    throw new Error(`${problem} Restore it, or delete it and run with --accept.`, { cause: error });
  }
}

/** Parses the text of a baseline file. Throws an error that says what is wrong if the text is invalid. */
export function parseBaseline(text: string): Baseline {
  const data = parseJson(text);
  if (!isRecord(data)) throw new Error(`it must hold an object, and holds ${show(data)}.`);
  const { version, errors = {}, units = {}, ...others } = data;
  if (typeof version === 'number' && version > VERSION)
    throw new Error(
      `its format is version ${version}, and this moxkit reads version ${VERSION}. Upgrade moxkit.`,
    );
  if (version !== VERSION) throw invalidValue(['version'], String(VERSION), version);
  for (const key of Object.keys(others))
    throw new Error(`it has the key "${key}". The keys are "version", "errors" and "units".`);
  return {
    errors: leaves(errors, ['errors'], 4).map(([path, count]) => {
      const [, check = '', file = '', rule = '', name = ''] = path;
      if (!Number.isSafeInteger(count) || Number(count) < 1)
        throw invalidValue(path, 'a count of 1 or more', count);
      return { check, file, rule, name, count: count as number };
    }),
    checks: Object.keys(errors as object),
    units: leaves(units, ['units'], 2).map(([path, error]) => {
      const [, kind = '', name = ''] = path;
      if (typeof error !== 'string') throw invalidValue(path, 'a text', error);
      return { kind, name, error };
    }),
  };
}
