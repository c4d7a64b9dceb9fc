import type { UserEvent } from '@testing-library/user-event';
import { flush } from '../../async/flush';
import { replaceProperty, type Callable } from '../../core/objects';
import { currentLifetime } from '../../runner/specState';
import { testingLibrary } from './testingLibrary';

/** Returns what takes away the members that are added or replaced from now on. */
function snapshotMembers(owner: object, names: string[]): () => void {
  const symbols = Object.getOwnPropertySymbols(owner);
  const before = names.map((name) => [name, Object.getOwnPropertyDescriptor(owner, name)] as const);
  return () => {
    for (const key of Object.getOwnPropertySymbols(owner))
      if (!symbols.includes(key)) Reflect.deleteProperty(owner, key);
    for (const [name, property] of before) {
      if (property) Object.defineProperty(owner, name, property);
      else Reflect.deleteProperty(owner, name);
    }
  };
}

/** One keyboard, pointer and clipboard. user-event changes the page for good, so that is undone here. */
function startSession(): UserEvent {
  const library = testingLibrary().userEvent;
  const lifetime = currentLifetime();
  lifetime.onEnd(snapshotMembers(HTMLElement.prototype, ['focus', 'blur']));
  lifetime.onEnd(snapshotMembers(navigator, ['clipboard']));
  lifetime.onEnd(snapshotMembers(document, []));
  const add = document.addEventListener as Callable;
  const restore = replaceProperty(
    document,
    'addEventListener',
    (...args: Parameters<Document['addEventListener']>) => {
      add.apply(document, args);
      lifetime.onEnd(() => document.removeEventListener(...args));
    },
  );
  try {
    // With no delay it sets no timer, so a fake clock can't hold it up.
    return library.setup({ delay: null, advanceTimers: flush, document });
  } finally {
    restore();
  }
}

export const session = (): UserEvent => currentLifetime().value(startSession);
