import type { IDirective } from 'angular';
import { isFunction, isRecord, type Callable } from '../../core/objects';
import { state } from '../../runner/specState';

/** Wraps a call of one of a directive's functions. It may change `args` before it calls `run`. */
type Around = (fn: Callable, args: unknown[], run: () => unknown) => unknown;

const ORIGINAL = Symbol('original');

const originalOf = (fn: Callable): Callable => (fn as { [ORIGINAL]?: Callable })[ORIGINAL] ?? fn;

const surrounded = (fn: Callable, around: Around): Callable =>
  Object.assign(
    function (this: unknown, ...args: unknown[]) {
      return around(originalOf(fn), args, () => fn.apply(this, args));
    },
    fn,
    { [ORIGINAL]: originalOf(fn) },
  );

/**
 * Wraps one function of a directive's definition, such as `compile`. The definition is changed in place,
 * because it may be a class instance whose state a copy wouldn't share.
 */
export function adaptMember(real: IDirective, key: keyof IDirective, around: Around): IDirective {
  const fn = real[key];
  if (!isFunction(fn)) return real;
  // The original function is restored when the spec ends, because a directive's factory may return the same
  // definition object to every injector.
  state.shared.onEnd(() => Object.assign(real, { [key]: fn }));
  return Object.assign(real, { [key]: surrounded(fn, around) });
}

export const adaptLinks = (real: IDirective, around: Around): IDirective =>
  adaptMember(real, 'compile', (_compile, _args, run) => {
    const linked = run();
    const adapt = (link: unknown): unknown => isFunction(link) && surrounded(link, around);
    return isRecord(linked) ? { pre: adapt(linked.pre), post: adapt(linked.post) } : adapt(linked);
  });
