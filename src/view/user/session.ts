import type { UserEvent } from '@testing-library/user-event';
import { flush } from '../../async/flush';
import { replaceProperty, type Bag } from '../../core/objects';
import { currentLifetime } from '../../runner/specState';
import { testingLibrary } from './testingLibrary';

/** A proxy that reads from `own` and then from `real`. Writes never reach `real`. */
const overlay = <T extends object>(real: T, own: Bag): T =>
  new Proxy(own, { get: (_own, key) => Reflect.get(key in own ? own : real, key) }) as T;

/**
 * Sets up the user-event library for one spec. The library patches the document that it is given and never
 * undoes that, so it gets a proxy for `document`. The library's listeners and fake clipboard are removed when
 * the spec ends.
 */
function startSession(): { user: UserEvent; focusing: Bag } {
  const lifetime = currentLifetime();
  const { focus, blur } = HTMLElement.prototype;
  const focusing = { focus, blur };
  const clipboardOwner: Bag = {};
  const standIn = overlay(document, {
    defaultView: overlay(window, {
      HTMLElement: { prototype: focusing },
      navigator: clipboardOwner,
    }),
    addEventListener(kind: string, listener: EventListener, options: AddEventListenerOptions) {
      // Firefox also fires focus events on the document itself. They are filtered out, because user-event
      // expects an element as the target.
      const forElements = (event: Event): unknown => event.target === document || listener(event);
      document.addEventListener(kind, forElements, options);
      lifetime.onEnd(() => document.removeEventListener(kind, forElements, options));
    },
  });
  const user = testingLibrary()
    .userEvent.setup({ document: standIn })
    // With `delay: null`, user-event sets no timers, so a fake clock can't block it.
    .setup({ document, delay: null, advanceTimers: flush });
  lifetime.onEnd(replaceProperty(navigator, 'clipboard', clipboardOwner.clipboard));
  return { user, focusing };
}

/**
 * Replaces the native `focus` and `blur` with user-event's versions, because the native ones fire no events
 * in a hidden browser tab. A visible tab keeps the native ones, because patching `HTMLElement.prototype`
 * slows down all DOM code.
 */
function takeOverFocus(): true {
  const lifetime = currentLifetime();
  for (const [name, method] of Object.entries(lifetime.value(startSession).focusing))
    lifetime.onEnd(replaceProperty(HTMLElement.prototype, name, method));
  return true;
}

export function session(): UserEvent {
  if (document.visibilityState === 'hidden') currentLifetime().value(takeOverFocus);
  return currentLifetime().value(startSession).user;
}
