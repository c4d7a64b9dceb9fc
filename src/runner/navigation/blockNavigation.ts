// This file stops the browser from navigating away from the test runner's page.
import type { Bag } from '../../core/objects';
import { listenDuringActions } from '../browser/listenDuringActions';

/** Cancels an event's default action, but hides that from the app's handlers. */
export function cancelUnseen(event: Event): void {
  let isPrevented = event.defaultPrevented;
  Event.prototype.preventDefault.call(event);
  Object.defineProperties(event, {
    defaultPrevented: { configurable: true, get: () => isPrevented },
    returnValue: {
      configurable: true,
      get: () => !isPrevented,
      set: (value) => (isPrevented ||= !value),
    },
    preventDefault: { configurable: true, writable: true, value: () => (isPrevented = true) },
  });
}

function stay(event: Event): void {
  const target = event.target as Element;
  const leaves =
    event.type === 'submit' ||
    (target.closest?.('a[href], area[href]') && !target.matches('input, label'));
  if (leaves) cancelUnseen(event);
}

/**
 * Stops links and forms from navigating away from the test runner's page. Returns a function that ends the
 * blocking.
 */
export const blockLinksAndForms = listenDuringActions(['click', 'submit'], stay);

/**
 * Cancels script navigations such as `location.href = …`, and returns a function that ends the blocking. This
 * needs the Navigation API, because `location` can't be replaced.
 */
export function refuseNavigation(): () => void {
  const { navigation } = window as { navigation?: EventTarget };
  const refuse = (event: Event): void => event.preventDefault();
  navigation?.addEventListener('navigate', refuse);
  return () => navigation?.removeEventListener('navigate', refuse);
}

/** A stand-in for `location`. It has the real one's values, but never navigates. */
export function detachedLocation(createMethod: (name: string) => unknown): Bag {
  const fields = Object.entries(window.location).filter(([, value]) => typeof value === 'string');
  const methods = ['assign', 'replace', 'reload'].map((name) => [name, createMethod(name)]);
  const location = Object.fromEntries([...fields, ...methods]) as Bag;
  return Object.assign(location, { toString: () => location.href });
}
