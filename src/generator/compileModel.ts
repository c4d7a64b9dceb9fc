import { isObject, setOwn, type Bag } from '../core/objects';
import { intBetween, type Random } from '../core/random';
import { fault, type Maker } from './Options';
import type { ListShape, Shape, ValueShape } from './parseModel';

/** Makes one part of a row. `row` is the object that it goes into, as far as that is made. */
type Producer = (row: Bag, index: number) => unknown;

export interface Run {
  random: Random;
  /** Where an `index` with no `value` starts at the top level. */
  firstIndex: number;
  /** Set when there is such a field. */
  usesFirstIndex?: boolean;
}

/** The array that a part is in. */
interface Place {
  isTop: boolean;
  onStart: (() => void)[];
}

// The last free value of n is missed this many times n in a row about once in e^40 calls.
const TRIES_PER_VALUE = 40;
const LEAST_TRIES = 2000;

function unique(make: Maker, path: string, { random }: Run, place: Place): () => unknown {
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
    // Earlier arrays have used them up. Within this one there is still no repeat.
    used = new Set(inThisArray);
    return next();
  };
}

function compileValue(shape: ValueShape, run: Run, place: Place): Producer {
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

function compileObject(fields: [string, Shape][], run: Run, place: Place): Producer {
  const keys = fields.map(([key]) => key);
  const producers = fields.map(([, field]) => compile(field, run, place));
  // A copy of this has room for all fields at once. A derived field must see only those before it.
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
  run: Run,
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

function compile(shape: Shape, run: Run, place: Place): Producer {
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
