import type { IScope } from 'angular';
import { moxError } from '../core/errors';
import { runner } from '../runner/runner';

/** Runs a digest. Throws if `$digest` is a spy that doesn't call through. */
export function digest(call: string, $rootScope: IScope): void {
  if (!runner.isSpy($rootScope.$digest)) return $rootScope.$digest();
  let hasRun = false;
  const { $$postDigestQueue: queue } = $rootScope as { $$postDigestQueue?: unknown[] };
  queue?.push(() => (hasRun = true));
  $rootScope.$digest();
  if (hasRun) return;
  queue?.pop();
  throw moxError(
    call,
    '$rootScope.$digest is a spy, so nothing can be digested.',
    "Take '$rootScope' out of mockServices, and spy on the one method that you need, such as $broadcast.",
  );
}
