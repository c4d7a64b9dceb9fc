import uniq from 'lodash-es/uniq';
import { currentLog } from './BuildLog';
import { keepLine } from './pasteLine';
import { ownersOf } from './remedies';
import { awaitedStandIns } from '../mocks/StandIns';

/**
 * Explains why a promise can't settle. The message names the mocks that the promise is waiting for, and
 * suggests a fix.
 */
export function awaitedMocks(promise: object): string[] {
  const calls = uniq(awaitedStandIns(promise));
  if (calls.length === 0) return [];
  const services = ownersOf(calls.map((call) => call.replace(/\(\).*/, ''))).filter((name) =>
    currentLog()?.injector.has(name),
  );
  const orKeep = services.length > 0 ? `, or use the real thing with ${keepLine(services)}` : '';
  return [
    `It waits for a mock whose promise stays pending: ${calls.join(' or ')}.`,
    `Give that a result with setupResults${orKeep}.`,
  ];
}
