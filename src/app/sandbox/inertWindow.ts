import { hasOwn, isFunction, isObject, noop, type Bag } from '../../core/objects';
import type { Provide } from '../../core/types';
import { detachedLocation } from '../../runner/navigation/blockNavigation';
import { areSideEffectsBlocked } from '../../runner/sideEffects/withSideEffectsBlocked';

/**
 * A proxy of `window` that can't navigate. It reads from the real window, and keeps its own copy of whatever
 * is written to it.
 */
function inertWindow(document: Document): Bag {
  const own: Bag = {
    document,
    location: detachedLocation(() => noop),
  };
  const standIn: Bag = new Proxy(own, {
    has: (_own, key) => key in own || key in window,
    set(_own, key, value) {
      const { writable = !(key in window) } = Object.getOwnPropertyDescriptor(window, key) ?? {};
      // The real window gets the property too, because other code may read it as a global.
      // `withSideEffectsBlocked` removes it afterwards.
      if (writable && areSideEffectsBlocked()) Reflect.set(window, key, value);
      return Reflect.set(own, key, value);
    },
    get(_own, key) {
      const value: unknown = hasOwn(own, key) ? own[key as string] : Reflect.get(window, key);
      if (value === window) return standIn;
      // Native methods must be bound to the real window. A library's function is left unbound, so that it keeps
      // its properties.
      const isMethod =
        isFunction(value) && !isObject(value.prototype) && Object.keys(value).length === 0;
      return isMethod ? value.bind(window) : value;
    },
  });
  return standIn;
}

/**
 * Replaces `$window`, `$document` and `$rootElement`, so that an injector's services can't change the page
 * that the specs run in.
 */
export function provideInertWindow($provide: Provide): void {
  const blank = document.implementation.createHTMLDocument('');
  $provide.value('$window', inertWindow(blank));
  $provide.value('$document', angular.element(blank));
  $provide.value('$rootElement', angular.element(blank.body));
  $provide.value('$exceptionHandler', () => undefined);
}
