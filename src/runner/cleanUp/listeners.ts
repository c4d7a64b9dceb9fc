import { getOwn, isFunction, replaceProperty } from '../../core/objects';
import { watchHandlerProperties } from './handlerProperties';

/** A listener that has been added to the window or the document. */
export interface AddedListener {
  type: string;
  listener: unknown;
  /** How it was added: by `addEventListener`, by jQuery or jqLite, or as a property such as `onresize`. */
  way: 'native' | 'library' | 'property';
  remove(): void;
}

interface Library {
  (target: EventTarget): { off(type: string, ...rest: unknown[]): unknown };
  _data?(target: EventTarget): { events?: Record<string, Handler[]>; handle?: unknown } | undefined;
}

/** jqLite stores the handler function itself, and jQuery stores an object with these fields. */
type Handler = { handler?: unknown; origType?: string; selector?: string };

const TARGETS = (): EventTarget[] => [window, document];

/**
 * Lists the handlers that jQuery and jqLite keep for `window` and `document`. These must be removed through
 * the library, because it has only one native listener for all of them.
 */
const handlersOf = (libraries: Library[]): Map<Handler, AddedListener> =>
  new Map(
    libraries.flatMap((library) =>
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

/** Returns a function that stops watching, and lists the listeners that have been added since this call. */
export function watchGlobalListeners(): () => AddedListener[] {
  const libraries = [...new Set([angular.element, getOwn(globalThis, 'jQuery')])].filter(
    isFunction,
  ) as Library[];
  const before = handlersOf(libraries);
  const stopProperties = watchHandlerProperties(TARGETS());
  const added: AddedListener[] = [];
  const restorers = TARGETS().map((target) => {
    const watched = new Proxy(target.addEventListener, {
      apply(add, self, args: Parameters<EventTarget['addEventListener']>) {
        const [type, listener] = args;
        const isShared = libraries.some((library) => library._data?.(target)?.handle === listener);
        const remove = (): void => target.removeEventListener(...args);
        if (!isShared) added.push({ type, listener, way: 'native', remove });
        return add.apply(self, args);
      },
    });
    return replaceProperty(target, 'addEventListener', watched);
  });
  return () => {
    for (const restore of restorers) restore();
    const properties = stopProperties().map(({ target, key, before }): AddedListener => ({
      type: key.slice('on'.length),
      listener: target[key],
      way: 'property',
      remove: () => void (target[key] = before),
    }));
    const handlers = [...handlersOf(libraries)].filter(([handler]) => !before.has(handler));
    return [...added, ...handlers.map(([, one]) => one), ...properties];
  };
}
