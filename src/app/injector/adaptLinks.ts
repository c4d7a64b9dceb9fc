import type { IDirective } from 'angular';
import { isFunction, isRecord, type Callable } from '../../core/objects';
import { state } from '../../runner/specState';

/** Lets `before` see, and change, the arguments of a directive's link functions. */
export function adaptLinks(
  real: IDirective,
  before: (link: Callable, args: unknown[]) => unknown,
): IDirective {
  const { compile } = real;
  if (!compile) return real;
  // A factory may return the same object to each injector.
  state.shared.onEnd(() => void (real.compile = compile));
  const adapt = (link: unknown): unknown =>
    isFunction(link) &&
    function (this: unknown, ...args: unknown[]) {
      before(link, args);
      return link.apply(this, args);
    };
  function adapted(this: unknown, ...args: unknown[]): unknown {
    const linked = (compile as Callable).apply(this, args);
    return isRecord(linked) ? { pre: adapt(linked.pre), post: adapt(linked.post) } : adapt(linked);
  }
  // In place, because a directive that is a class keeps its state on itself.
  return Object.assign(real, { compile: adapted });
}
