/** The functions that remove the added cookies. This is set while a spec watches them. */
let removals: (() => void)[] | undefined;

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
      if (removals && !has(name))
        removals.push(() => set.call(this, [`${name}=`, ...attributes, 'max-age=0'].join(';')));
      set.call(this, text);
    },
  });
}

/** Returns a function that removes the cookies that are added after this call. */
export function watchCookies(): () => void {
  const added: (() => void)[] = (removals = []);
  return () => {
    removals = undefined;
    for (const remove of added) remove();
  };
}
