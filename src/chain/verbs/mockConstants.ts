import { moxError, wrongArgument } from '../../core/errors';
import { isRecord } from '../../core/objects';
import { namedPairs } from '../../app/modules/queues';
import type { Provide } from '../../core/types';
import { requireSome, type Step } from '../Step';
import { registry } from '../../mocks/registry';
import type { Plan } from '../Plan';

export type ConstantsToMock = [name: string, value: unknown] | [constants: object];

const CALL = 'mox.mockConstants';
const EXPECTED = 'a name and a value, or an object of them';

export function mockConstants(...args: ConstantsToMock): Step {
  const [key, value] = requireSome(CALL, args, EXPECTED);
  if (typeof key === 'string' && args.length < 2) {
    throw moxError(CALL, `"${key}" has no value. Pass one as the second argument.`);
  }
  if (typeof key !== 'string' && !isRecord(key)) throw wrongArgument(CALL, EXPECTED, key);
  const pairs = requireSome(CALL, namedPairs(key, value), EXPECTED);
  return { addTo: (plan) => pairs.forEach(([name, mock]) => plan.constants.set(name, mock)) };
}

/** Call this before the app's modules load, because their config blocks must see the mocked constants. */
export function applyConstants({ constants }: Plan, $provide: Provide): void {
  if (constants.size === 0) return;
  const define = $provide.constant.bind($provide);
  for (const [name, mock] of constants) define(name, registry().add(name, mock));
  $provide.constant = (key: unknown, value: unknown): void => {
    for (const [name, real] of namedPairs(key, value)) if (!constants.has(name)) define(name, real);
  };
}
