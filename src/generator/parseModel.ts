import { suggest } from '../core/errors';
import {
  getOwn,
  hasOwn,
  isFunction,
  isObject,
  isRecord,
  type Bag,
  type Callable,
} from '../core/objects';
import { show } from '../core/show';
import { checkConfig, refuseUnknownKeys } from './checkConfig';
import type { CheckedConfig } from './model';
import { asNumber, modelError, Options, withoutNulls, type ValueMaker } from './Options';
import { VALUE_TYPES } from './types/index';

const DEEPEST = 64;
const MOST_VALUES = 20_000_000;
const OPTIONS = [
  'type',
  'jsonType',
  'value',
  'length',
  'randomize',
  'range',
  'format',
  'enums',
  'unique',
  'optional',
];

export interface ValueShape {
  kind: 'value';
  path: string;
  /** Generates one random value. Undefined for a field of type `index`, which counts up from `start` instead. */
  make?: ValueMaker;
  start?: number;
  isUnique: boolean;
  nullShare: number;
  distinctValues: number;
}

export interface ListShape {
  kind: 'list';
  config: CheckedConfig;
  item: ParsedField;
}

/**
 * A validated part of a model. `size` is the largest number of values that the part can generate, and
 * `height` is its nesting depth.
 */
export type ParsedField = { size: number; height: number } & (
  | ValueShape
  | ListShape
  | { kind: 'derived'; derive: Callable }
  | { kind: 'object'; fields: [string, ParsedField][] }
);

const typeOf = (description: unknown): string | undefined =>
  isRecord(description)
    ? [description.type, description.jsonType].find((type) => typeof type === 'string')
    : undefined;

const isFields = (value: unknown): value is Bag => isRecord(value) && typeOf(value) === undefined;

/**
 * Whether a value is a nested generator input, `{ config?, model }`, and not an ordinary object whose fields
 * happen to have those names.
 */
const isNestedInput = (value: unknown): value is Bag =>
  isFields(value) &&
  hasOwn(value, 'model') &&
  Object.keys(value).every(
    (key) => key === 'model' || (key === 'config' && isSettings(value.config)),
  );

const isSettings = (config: unknown): boolean =>
  config === undefined ||
  (isFields(config) &&
    !Object.values(config).some((value) => isObject(value) || isFunction(value)));

function parseValue(path: string, given: Bag, type: string): ParsedField {
  const create = getOwn(VALUE_TYPES, type) as ((options: Options) => ValueMaker) | undefined;
  if (!create && type !== 'index') {
    const choices = suggest(type, [...Object.keys(VALUE_TYPES), 'index'], 'Types');
    throw modelError(path, `there is no type "${type}".${choices}`);
  }
  refuseUnknownKeys(path, given, OPTIONS);
  const options = new Options(path, withoutNulls(given));
  const { optional = 0, value, unique } = options.given;
  const [nullShare, start] = [optional, value].map(asNumber);
  if (typeof nullShare !== 'number' || !(nullShare >= 0 && nullShare <= 1)) {
    throw options.wrong('optional', 'a share from 0 to 1');
  }
  if (!create && start !== undefined && !Number.isFinite(start))
    throw options.wrong('value', 'a number');
  const make = create?.(options);
  const shape = {
    path,
    make,
    start: start as number | undefined,
    isUnique: !!unique,
    nullShare,
    distinctValues: options.distinctValues,
  };
  return { kind: 'value', ...shape, size: options.weight, height: 0 };
}

/**
 * Throws if a `unique` field has fewer possible values than there are rows. Finding that out by random tries
 * would be slow.
 */
function refuseTooFew(shape: ParsedField, rows: number): void {
  if (shape.kind === 'object')
    for (const [, field] of shape.fields) if (field.kind === 'value') refuseTooFew(field, rows);
  if (
    shape.kind !== 'value' ||
    !shape.isUnique ||
    shape.nullShare > 0 ||
    rows <= shape.distinctValues
  )
    return;
  throw modelError(
    shape.path,
    `the unique values ran out after ${shape.distinctValues}.`,
    'Allow more values, or ask for fewer rows.',
  );
}

class Parser {
  // Parsed objects are cached, so a model that reuses one object in many places is still validated quickly.
  private readonly known = new Map<object, ParsedField>();
  private readonly open = new Set<object>();

  constructor(private readonly root: CheckedConfig) {}

  list(path: string, config: CheckedConfig, model: unknown): ParsedField & ListShape {
    const isWrapped =
      Array.isArray(model) && model.length === 1 && isRecord(model[0]) && !isNestedInput(model[0]);
    const item = this.parse(path, isWrapped ? model[0] : model);
    if (!config.randomRows) refuseTooFew(item, config.rows);
    // `rows: 0` is counted as one row, so that the size limit still applies to the model of a row.
    const size = this.limited(path, Math.max(1, config.rows) * item.size);
    return { kind: 'list', config, item, size, height: item.height + 1 };
  }

  private parse(path: string, given: unknown): ParsedField {
    if (isFunction(given)) return { kind: 'derived', derive: given, size: 1, height: 0 };
    if (!isObject(given)) {
      const hint = "Write { type: 'name' } for a generated value, or () => value for a fixed one.";
      throw modelError(path, `expected a description, but got ${show(given)}.`, hint);
    }
    const type = typeOf(given);
    if (type !== undefined) return parseValue(path, given, type);
    if (this.open.has(given)) throw modelError(path, 'the model holds itself (it is circular).');

    let shape = this.known.get(given);
    if (this.open.size + (shape?.height ?? 1) > DEEPEST) {
      throw modelError(path, `the model nests deeper than ${DEEPEST}.`);
    }
    if (shape) return shape;
    this.open.add(given);
    shape = Array.isArray(given) ? this.array(path, given) : this.object(path, given);
    this.open.delete(given);
    this.known.set(given, shape);
    return shape;
  }

  private array(path: string, items: unknown[]): ParsedField {
    const [item] = items;
    if (items.length !== 1) {
      throw modelError(
        path,
        `an array must hold one description, but this holds ${items.length}.`,
        "To pick from a list, use { type: 'enum', enums }.",
      );
    }
    if (!isNestedInput(item)) return this.list(`${path}[]`, this.root, item);
    const config =
      item.config === undefined
        ? this.root
        : checkConfig(`${path}[].config`, item.config, this.root.rows);
    return this.list(`${path}[]`, config, item.model);
  }

  private object(path: string, given: Bag): ParsedField {
    const fields = Object.entries(given).map(([key, field]): [string, ParsedField] => {
      const fieldPath = `${path}.${key}`;
      if (isNestedInput(field) && field.config !== undefined) {
        throw modelError(fieldPath, 'a config is for an array. Write [{ config, model }].');
      }
      return [
        key,
        this.parse(fieldPath, isNestedInput(field) && isFields(field.model) ? field.model : field),
      ];
    });
    const size = this.limited(
      path,
      fields.reduce((sum, [, field]) => sum + field.size, 0),
    );
    const height = fields.reduce((most, [, field]) => Math.max(most, field.height), 0) + 1;
    return { kind: 'object', fields, size: Math.max(1, size), height };
  }

  private limited(path: string, size: number): number {
    if (size <= MOST_VALUES) return size;
    const problem = `the model asks for ${Math.ceil(size)} values, and the limit is 20 million.`;
    throw modelError(path, problem, 'Ask for fewer rows, or generate them in several calls.');
  }
}

/** Checks a whole model, before any row is made. */
export const parseModel = (config: CheckedConfig, model: unknown): ListShape =>
  new Parser(config).list('model', config, model);
