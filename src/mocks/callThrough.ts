import { wrongArgument } from '../core/errors';
import type { AnyFunction, Callable } from '../core/objects';
import { runner } from '../runner/runner';

/**
 * Makes a spy from `mockServices` call the real method, on any runner.
 *
 * @example
 * mox.callThrough(mox.get.CartService.total);
 */
export function callThrough(spy: AnyFunction): void {
  if (!runner.isSpy(spy)) throw wrongArgument('mox.callThrough', 'a spy from mox.get', spy);
  runner.callThrough(spy as Callable);
}
