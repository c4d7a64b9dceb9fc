/** A script that calls one of this folder's functions. An argument that is a function goes as its text too. */
export function callText<Args extends unknown[]>(
  fn: (...args: Args) => unknown,
  ...args: Args
): string {
  const texts = args.map((one) => (typeof one === 'function' ? String(one) : JSON.stringify(one)));
  return `(${String(fn)})(${texts.join(', ')});`;
}
