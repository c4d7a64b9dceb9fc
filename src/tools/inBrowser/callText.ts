/**
 * Returns the source text of a script that calls `fn` with `args`. Functions are passed as source
 * text, and other arguments as JSON.
 */
export function callText<Args extends unknown[]>(
  fn: (...args: Args) => unknown,
  ...args: Args
): string {
  const texts = args.map((one) => (typeof one === 'function' ? String(one) : JSON.stringify(one)));
  return `(${String(fn)})(${texts.join(', ')});`;
}
