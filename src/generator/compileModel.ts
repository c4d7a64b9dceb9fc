import { isObject, setOwn, type Bag } from '../core/objects';
import { intBetween, type Random } from '../core/random';
import { modelError, type ValueMaker } from './Options';
import type { ListShape, ParsedField, ValueShape } from './parseModel';

/**
 * Generates the value of one field. `row` is the object that the field belongs to, with the earlier fields
 * already set.
 */
type Producer = (row: Bag, index: number) => unknown;

export interface Generation {
  random: Random;
  /** The number at which a top-level field of type `index` starts, unless the field has its own `value`. */
  firstIndex: number;
  /** This is set during compilation if any field uses `firstIndex`. */
  usesFirstIndex?: boolean;
}

/**
 * The generated array that contains a field. A nested array is generated anew for each row of the outer
 * array, and its `onStart` callbacks run at the start each time.
 */
interface EnclosingArray {
  isTop: boolean;
  onStart: (() => void)[];
}

// The search for an unused random value gives up after 2000 tries, plus 40 for each value already used. If an
// unused value exists, the chance of missing it is below e^-40.
const TRIES_PER_VALUE = 40;
const LEAST_TRIES = 2000;

function unique(
  make: ValueMaker,
  path: string,
  { random }: Generation,
  array: EnclosingArray,
): () => unknown {
  let used = new Set<unknown>();
  let inThisArray: unknown[] = [];
  array.onStart.push(() => (inThisArray = []));

  return function next(): unknown {
    for (let tries = LEAST_TRIES + used.size * TRIES_PER_VALUE; tries > 0; tries--) {
      const value = make(random);
      const key = isObject(value) ? `\0${JSON.stringify(value)}` : value;
      if (used.has(key)) continue;
      used.add(key);
      inThisArray.push(key);
      return value;
    }
    if (used.size === inThisArray.length) {
      const problem = `the unique values ran out after ${used.size}.`;
      throw modelError(path, problem, 'Allow more values, or ask for fewer rows.');
    }
    // This nested array is generated once for each outer row, and no unused value is left. The values of earlier
    // outer rows may now be used again, so values stay unique only within the current array.
    used = new Set(inThisArray);
    return next();
  };
}

function compileValue(shape: ValueShape, run: Generation, array: EnclosingArray): Producer {
  const { make, path, isUnique, nullShare } = shape;
  const { random } = run;
  let produce: Producer;
  if (make) {
    produce = isUnique ? unique(make, path, run, array) : () => make(random);
  } else {
    const usesFirstIndex = shape.start === undefined && array.isTop;
    const start = shape.start ?? (usesFirstIndex ? run.firstIndex : 0);
    if (usesFirstIndex) run.usesFirstIndex = true;
    produce = (_row, index) => start + index;
  }
  return nullShare === 0
    ? produce
    : (row, index) => (random() < nullShare ? null : produce(row, index));
}

function compileObject(
  fields: [string, ParsedField][],
  run: Generation,
  array: EnclosingArray,
): Producer {
  const keys = fields.map(([key]) => key);
  const producers = fields.map(([, field]) => compile(field, run, array));
  // Copying an object that already has all the keys (`blank`) is faster than adding the keys one by one. This is
  // done only if all fields are plain values, because a field that is a function must not see the keys that
  // follow it.
  const blank = fields.some(([, field]) => field.kind !== 'value')
    ? {}
    : Object.fromEntries(keys.map((key) => [key, null]));
  return (_row, index) => {
    const object: Bag = { ...blank };
    for (let at = 0; at < keys.length; at++) {
      setOwn(object, keys[at] as string, (producers[at] as Producer)(object, index));
    }
    return object;
  };
}

export function compileList(
  { config, item }: ListShape,
  run: Generation,
  isTop: boolean,
): (row: Bag) => unknown[] {
  const { rows, randomRows } = config;
  if (rows === 0) return () => [];
  const array: EnclosingArray = { isTop, onStart: [] };
  const produce = compile(item, run, array);
  return (row) => {
    for (const start of array.onStart) start();
    const count = randomRows ? intBetween(run.random, 1, rows) : rows;
    const list: unknown[] = [];
    for (let index = 0; index < count; index++) list.push(produce(row, index));
    return list;
  };
}

function compile(shape: ParsedField, run: Generation, array: EnclosingArray): Producer {
  switch (shape.kind) {
    case 'value':
      return compileValue(shape, run, array);
    case 'derived':
      return shape.derive;
    case 'object':
      return compileObject(shape.fields, run, array);
    case 'list':
      return compileList(shape, run, false);
  }
}
