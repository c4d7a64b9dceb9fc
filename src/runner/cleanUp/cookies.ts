import { state } from '../specState';

/** For each cookie that has been added, the function that removes it. They run when the injector is dropped. */
function addedCookies(): (() => void)[] {
  const removals: (() => void)[] = [];
  state.shared.onEnd(() => removals.forEach((remove) => remove()));
  return removals;
}

/** Wraps the cookie setter once, before any spy can. Cookies are read only on a write, because reading is slow. */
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
