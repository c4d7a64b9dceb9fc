import { hasOwn, isFunction, isObject, noop, type Bag } from '../../core/objects';
import type { Provide } from '../../core/types';
import { detachedLocation } from '../../runner/page/navigation';
import { isQuiet } from '../../runner/page/quietly';

/** A window that reads as the real one does, but keeps what is written to it, and goes nowhere. */
function inertWindow(document: Document): Bag {
  const own: Bag = {
    document,
    location: detachedLocation(() => noop),
  };
  const standIn: Bag = new Proxy(own, {
    has: (_own, key) => key in own || key in window,
    set(_own, key, value) {
      const { writable = !(key in window) } = Object.getOwnPropertyDescriptor(window, key) ?? {};
      // Later code may read it as a global. The guard of the page takes it back.
      if (writable && isQuiet()) Reflect.set(window, key, value);
      return Reflect.set(own, key, value);
    },
    get(_own, key) {
      const value: unknown = hasOwn(own, key) ? own[key as string] : Reflect.get(window, key);
      if (value === window) return standIn;
      // The browser's methods insist on the real window. A library's function has members to keep.
      const isMethod =
        isFunction(value) && !isObject(value.prototype) && Object.keys(value).length === 0;
      return isMethod ? value.bind(window) : value;
    },
  });
  return standIn;
}

/** Cuts an injector off from the page that the specs run in. */
export function provideInertPage($provide: Provide): void {
  const blank = document.implementation.createHTMLDocument('');
  $provide.value('$window', inertWindow(blank));
  $provide.value('$document', angular.element(blank));
  $provide.value('$rootElement', angular.element(blank.body));
  $provide.value('$exceptionHandler', () => undefined);
}
