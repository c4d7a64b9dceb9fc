import { moxError, requireName, requireOptions, wrongArgument } from '../core/errors';
import { defineValue, getOrCreate, isFunction, isObject, isRecord } from '../core/objects';
import type { Element } from '../core/types';
import { fillSelector } from './fillSelector';
import { elementNodes, find, wrap } from './find';
import { INTERACTIVE_NAMES } from './user/makeInteractive';

export interface SelectorOptions {
  /** A selector for descendants. `{0}` and `{1}` are replaced by the call's arguments. */
  selector?: string;
  /** A selector for a list of elements. `rows()` returns all matches, and `rows(2)` returns the match at index 2. */
  repeater?: string;
  sub?: Selectors;
  /** Names for the child elements, in document order. */
  children?: readonly Child[];
}
type Child = string | ({ name: string } & Pick<SelectorOptions, 'sub' | 'children'>);
export type Selectors = Record<string, string | SelectorOptions>;

type WithChildren<C> = C extends { children: readonly (infer Item)[] }
  ? {
      [I in Item as I extends { name: infer N extends string } ? N : I & string]: () => Found<I>;
    }
  : unknown;
type Found<C> = Element & (C extends { sub: infer Sub } ? Finders<Sub> : unknown) & WithChildren<C>;
export type Finders<S> = { [Key in keyof S]: (...args: (string | number)[]) => Found<S[Key]> };

/** Removes the built-in `view.user` from the type if a selector is also named `user`. */
type Without<E, Key> = 'user' extends Key ? Omit<E, 'user'> : E;

const CALL = 'addSelectors';
const OPTIONS = ['selector', 'repeater', 'sub', 'children'];

type Finder = (parent: Element, args: unknown[]) => Element;
type NamedFinder = [key: string, finder: Finder];

const addedKeys = new WeakMap<object, Set<string>>();

function attach(element: Element, entries: NamedFinder[]): Element {
  const added = getOrCreate(addedKeys, element, () => new Set());
  for (const [key, finder] of entries) {
    if (added.has(key)) continue;
    added.add(key);
    defineValue(element, key, (...args: unknown[]) => finder(element, args));
  }
  return element;
}

function refuseTaken(key: string, element: object): void {
  if (key in element && !INTERACTIVE_NAMES.includes(key) && !addedKeys.get(element)?.has(key)) {
    throw moxError(
      CALL,
      `the element already has "${key}". Choose another key, such as "${key}Element".`,
    );
  }
}

function childEntry(child: Child, position: number): NamedFinder {
  const { name, ...options } = isRecord(child) ? child : { name: child };
  const inner = innerEntries(requireOptions(CALL, options, ['name', 'sub', 'children']));
  return [
    requireName(CALL, name, 'the name of a child'),
    (parent) => {
      const children = elementNodes(parent).flatMap((node) => [...node.children]);
      return attach(wrap(children.slice(position, position + 1)), inner);
    },
  ];
}

function innerEntries({ sub = {}, children = [] }: SelectorOptions): NamedFinder[] {
  if (!Array.isArray(children)) throw wrongArgument(CALL, 'an array for "children"', children);
  return [...(children as Child[]).map(childEntry), ...parse(sub)];
}

function finderFor(key: string, given: string | SelectorOptions): Finder {
  const options: SelectorOptions =
    typeof given === 'string' ? { selector: given } : requireOptions(CALL, given, OPTIONS);
  const { selector, repeater } = options;
  const inner = innerEntries(options);
  // The names of the nested selectors are checked now, so that a name that clashes with a jqLite method, such as
  // `text`, is reported before the selector is used.
  for (const [innerKey] of inner) refuseTaken(innerKey, wrap([]));
  const call = `${CALL}: ${key}()`;

  if (repeater !== undefined) {
    return (parent, [index]) => {
      const matches = find(call, parent, repeater);
      return index === undefined ? matches : attach(matches.eq(Number(index)), inner);
    };
  }
  return (parent, args) =>
    attach(
      selector === undefined
        ? wrap(Array.from(parent))
        : find(call, parent, fillSelector(call, selector, args)),
      inner,
    );
}

function parse(selectors: Selectors): NamedFinder[] {
  if (!isRecord(selectors)) throw wrongArgument(CALL, 'an object of selectors', selectors);
  return Object.entries(selectors).map(([key, given]) => [key, finderFor(key, given)]);
}

/**
 * Adds a method to the element for each key in `selectors`. Each method queries the DOM when it is called.
 *
 * @example
 * const list = addSelectors(element, { rows: { repeater: 'li', sub: { name: '.name' } } });
 * expect(list.rows(0).name()).toHaveText('Ada');
 */
export function addSelectors<E extends Element, const S extends Selectors>(
  element: E,
  selectors: S,
): Without<E, keyof S> & Finders<S> {
  if (!isObject(element) || !isFunction(element.eq)) {
    throw wrongArgument(CALL, 'an angular.element, such as compileHtml returns', element);
  }
  const entries = parse(selectors);
  for (const [key] of entries) refuseTaken(key, element);
  return attach(element, entries) as Without<E, keyof S> & Finders<S>;
}
