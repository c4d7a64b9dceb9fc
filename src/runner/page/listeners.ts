import keysIn from 'lodash-es/keysIn';
import once from 'lodash-es/once';
import { isFunction, replaceProperty, type Bag } from '../../core/objects';

/** A listener that has been added to the window or the document. */
export interface AddedListener {
  type: string;
  listener: unknown;
  /** By `addEventListener`, by jQuery or jqLite, or as a property such as `onresize`. */
  way: 'native' | 'library' | 'property';
  remove(): void;
}

interface Library {
  (target: EventTarget): { off(type: string, ...rest: unknown[]): unknown };
  _data?(target: EventTarget): { events?: Record<string, Handler[]>; handle?: unknown } | undefined;
}

/** jqLite keeps the function itself, and jQuery keeps it with these. */
type Handler = { handler?: unknown; origType?: string; selector?: string };

const TARGETS = (): EventTarget[] => [window, document];

const libraries = (): Library[] =>
  [...new Set([angular.element, (globalThis as Bag).jQuery])].filter(isFunction) as Library[];

/** jQuery and jqLite have one native listener for all handlers, and remove it with the last of them. */
const handlersNow = (): Map<Handler, AddedListener> =>
  new Map(
    libraries().flatMap((library) =>
      TARGETS().flatMap((target) =>
        Object.entries(library._data?.(target)?.events ?? {}).flatMap(([event, handlers]) =>
          handlers.map((one): [Handler, AddedListener] => {
            const { handler: listener = one, origType: type = event, selector } = one;
            const remove = (): unknown =>
              library(target).off(type, ...(selector ? [selector] : []), listener);
            return [one, { type, listener, way: 'library', remove }];
          }),
        ),
      ),
    ),
  );

/** The `on…` properties of the window and of the document. */
const handlerKeys = once((): string[][] =>
  TARGETS().map((target) =>
    keysIn(target).filter(
      (key) => /^on[a-z]+$/.test(key) && !Object.getOwnPropertyDescriptor(target, key)?.writable,
    ),
  ),
);

/** Returns what lists those that have been given a function since. */
function watchProperties(target: Bag, keys: string[]): () => AddedListener[] {
  const before = keys.map((key) => target[key]);
  return () => {
    const changed = keys.filter((key, at) => target[key] !== before[at] && isFunction(target[key]));
    return changed.map((key) => ({
      type: key.slice(2),
      listener: target[key],
      way: 'property',
      remove: () => void (target[key] = before[keys.indexOf(key)]),
    }));
  };
}

/** Returns what stops watching, and lists the listeners that have been added since. */
export function watchGlobalListeners(): () => AddedListener[] {
  const before = handlersNow();
  const properties = TARGETS().map((target, at) =>
    watchProperties(target as unknown as Bag, handlerKeys()[at] ?? []),
  );
  const added: AddedListener[] = [];
  const restorers = TARGETS().map((target) => {
    const watched = new Proxy(target.addEventListener, {
      apply(add, self, args: Parameters<EventTarget['addEventListener']>) {
        const [type, listener] = args;
        const isShared = libraries().some(
          (library) => library._data?.(target)?.handle === listener,
        );
        const remove = (): void => target.removeEventListener(...args);
        if (!isShared) added.push({ type, listener, way: 'native', remove });
        return add.apply(self, args);
      },
    });
    return replaceProperty(target, 'addEventListener', watched);
  });
  return () => {
    for (const restore of restorers) restore();
    const handlers = [...handlersNow()].filter(([handler]) => !before.has(handler));
    return [...added, ...handlers.map(([, one]) => one), ...properties.flatMap((list) => list())];
  };
}
