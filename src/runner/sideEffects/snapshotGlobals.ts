import {
  hasMembers,
  hasOwn,
  isFunction,
  isPlainObject,
  noop,
  tagOf,
  type Bag,
} from '../../core/objects';
import { runner } from '../runner';
import { COVERAGE_GLOBALS } from '../coverage/uncounted';

/**
 * Once a snapshot has this many objects, no more nested objects are added. The globals themselves are added
 * regardless of this limit.
 */
const MOST_OBJECTS = 400;
const MOST_KEYS = 2000;
const LEFT_ALONE = [
  ...COVERAGE_GLOBALS,
  'jasmine',
  '__karma__',
  '__vitest_worker__',
  'process',
  'mox',
];

const isData = (value: unknown): boolean => isPlainObject(value) || Array.isArray(value);

function keysOf(owner: object): string[] {
  const isSmallBuiltIn = owner === Math || owner === JSON || owner === Date;
  return isSmallBuiltIn ? Object.getOwnPropertyNames(owner) : Object.keys(owner);
}

function restore(owner: Bag, before: Map<string, unknown>, isOpen: boolean): void {
  if (isOpen)
    for (const key of keysOf(owner)) if (!before.has(key)) Reflect.deleteProperty(owner, key);
  for (const [key, value] of before) {
    const isSame = value === UNREAD || (hasOwn(owner, key) && Object.is(owner[key], value));
    if (!isSame) Reflect.set(owner, key, value);
  }
}

const UNREAD = Symbol('unread');

/**
 * Reads a property, or returns `UNREAD` if that would call a getter. The getters of `window.onclick` and the
 * like are safe, so they are called.
 */
function read(owner: Bag, key: string): unknown {
  const property = Object.getOwnPropertyDescriptor(owner, key) ?? {};
  if ('value' in property) return property.value;
  return owner === (window as unknown) && key.startsWith('on') ? owner[key] : UNREAD;
}

/**
 * Takes a snapshot of the globals and of the plain objects and arrays inside them. Any spy among them is
 * replaced by its original. The returned function restores the snapshot and puts the spies back.
 */
export function snapshotGlobals(): () => void {
  const builtIns = [document, console, history, navigator, Math, JSON, Date];
  const prototypes = [Storage, EventTarget, XMLHttpRequest, Document].map((type) => type.prototype);
  const owners = new Set<unknown>([window, ...builtIns, ...prototypes]);
  const restorers: (() => void)[] = [];
  for (const owner of owners as Set<Bag>) {
    const isWindow = owner === (window as unknown);
    const keys = keysOf(owner);
    if (keys.length > MOST_KEYS && !isWindow) continue;
    const before = new Map(keys.map((key) => [key, read(owner, key)]));
    const length = Array.isArray(owner) ? owner.length : undefined;
    const spies = new Map<string, unknown>();
    for (const [key, value] of before) {
      if (runner.isSpy(value)) {
        spies.set(key, value);
        Reflect.set(owner, key, runner.originalOf(value) ?? noop);
      } else if (isWindow) {
        const isOwn = isFunction(value) || isData(value) || tagOf(value) === 'Object';
        if (isOwn && hasMembers(value) && !LEFT_ALONE.includes(key)) owners.add(value);
      } else if (isData(value) && isData(owner) && owners.size < MOST_OBJECTS) {
        owners.add(value);
      }
    }
    // Properties of `window` and of plain data are all restored. On other objects, such as a library's
    // instances, only the spec's spies are put back, because resetting state such as an ID counter would break
    // the library.
    const isKept = isWindow || isData(owner);
    restorers.push(() => {
      restore(owner, isKept ? before : spies, isKept);
      if (length !== undefined) Reflect.set(owner, 'length', length);
    });
  }
  return () => restorers.forEach((undo) => undo());
}
