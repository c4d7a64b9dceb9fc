import type { Finding } from './Finding';
import { checkArguments, type CheckOptions } from './options';
import { nameOfCheck, runCheck } from './runCheck';

const CALL = 'mox.findFaults';

/**
 * Reads the app's templates and code, and returns the faults in them. No controller is instantiated.
 *
 * @example
 * expect(mox.findFaults('shop').filter(({ rule }) => rule === 'name')).toEqual([]);
 */
export function findFaults(
  modules: string | readonly string[],
  options: CheckOptions = {},
): Finding[] {
  const roots = checkArguments(CALL, modules, options);
  return runCheck(CALL, { name: nameOfCheck(roots), roots, options }, false).findings.map(
    ({ rule, level, file, line, name, message }) => ({ rule, level, file, line, name, message }),
  );
}
