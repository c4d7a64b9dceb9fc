import { state } from '../specState';

/** Creates an empty list for functions that remove cookies. They are called when the injector is discarded. */
function addedCookies(): (() => void)[] {
  const removals: (() => void)[] = [];
  state.shared.onEnd(() => removals.forEach((remove) => remove()));
  return removals;
}

/**
 * Wraps the `document.cookie` setter to track new cookies. Call it once at start-up, before a spec can spy on
 * the setter. Tracking writes avoids reading all cookies for each spec, which is slow.
 */
export function wrapCookies(): void {
  const { get, set } = Object.getOwnPropertyDescriptor(Document.prototype, 'cookie') ?? {};
  if (!get || !set) return;
  const has = (name: string): boolean =>
    String(get.call(document))
      .split('; ')
      .some((pair) => pair.replace(/=.*/, '') === name);
  Reflect.defineProperty(Document.prototype, 'cookie', {
    set(this: Document, text: unknown) {
      const [pair = '', ...attributes] = String(text).split(';');
      const name = pair.replace(/=.*/, '').trim();
      const removals = state.shared.peek(addedCookies);
      if (removals && !has(name))
        removals.push(() => set.call(this, [`${name}=`, ...attributes, 'max-age=0'].join(';')));
      set.call(this, text);
    },
  });
}

export const removeCookiesAtEnd = (): void => void state.shared.value(addedCookies);
