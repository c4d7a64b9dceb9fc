/** Splits `Cart as vm` into the controller's name and its alias. */
export function parseControllerName(written: string): { name: string; alias?: string } {
  const [, name = written, alias] = /^\s*(\S+)(?:\s+as\s+([\w$]+))?\s*$/.exec(written) ?? [];
  return { name, alias };
}
