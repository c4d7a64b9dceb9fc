import { isObject, setOwn, type Bag } from '../core/objects';
import { intBetween, type Random } from '../core/random';
import { fault, type Maker } from './Options';
import type { ListShape, ParsedField, ValueShape } from './parseModel';

/** Makes one part of a row. `row` is the partly built object that it goes into. */
type Producer = (row: Bag, index: number) => unknown;

export interface Generation {
  random: Random;
  /** The first number for a top-level `index` that has no `value`. */
  firstIndex: number;
  /** Whether the model has such an `index` field. */
  usesFirstIndex?: boolean;
}

/** The array that a part is in. */
interface Place {
  isTop: boolean;
  onStart: (() => void)[];
}

// With n values and one of them free, 40n tries in a row miss it about once in e^40 calls.
const TRIES_PER_VALUE = 40;
const LEAST_TRIES = 2000;

function unique(make: Maker, path: string, { random }: Generation, place: Place): () => unknown {
  let used = new Set<unknown>();
  let inThisArray: unknown[] = [];
  place.onStart.push(() => (inThisArray = []));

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
      throw fault(path, problem, 'Allow more values, or ask for fewer rows.');
    }
    // Earlier arrays have used up the values, so uniqueness now holds only within this array.
    used = new Set(inThisArray);
    return next();
  };
}

function compileValue(shape: ValueShape, run: Generation, place: Place): Producer {
  const { make, path, isUnique, nullShare } = shape;
  const { random } = run;
  let produce: Producer;
  if (make) {
    produce = isUnique ? unique(make, path, run, place) : () => make(random);
  } else {
    const goesOn = shape.start === undefined && place.isTop;
    const start = shape.start ?? (goesOn ? run.firstIndex : 0);
    if (goesOn) run.usesFirstIndex = true;
    produce = (_row, index) => start + index;
  }
  return nullShare === 0
    ? produce
    : (row, index) => (random() < nullShare ? null : produce(row, index));
}

function compileObject(fields: [string, ParsedField][], run: Generation, place: Place): Producer {
  const keys = fields.map(([key]) => key);
  const producers = fields.map(([, field]) => compile(field, run, place));
  // Copying a blank object with all the fields is faster. That isn't possible with a derived field, which must
  // see only the fields before it.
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
  const place: Place = { isTop, onStart: [] };
  const produce = compile(item, run, place);
  return (row) => {
    for (const start of place.onStart) start();
    const count = randomRows ? intBetween(run.random, 1, rows) : rows;
    const list: unknown[] = [];
    for (let index = 0; index < count; index++) list.push(produce(row, index));
    return list;
  };
}

function compile(shape: ParsedField, run: Generation, place: Place): Producer {
  switch (shape.kind) {
    case 'value':
      return compileValue(shape, run, place);
    case 'derived':
      return shape.derive;
    case 'object':
      return compileObject(shape.fields, run, place);
    case 'list':
      return compileList(shape, run, false);
  }
}
