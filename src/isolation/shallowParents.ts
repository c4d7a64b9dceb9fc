import type { IDirective } from 'angular';
import { isFunction, isRecord, noop, type Bag, type Callable } from '../core/objects';
import { state } from '../runner/specState';
import { isolationNotes } from '../diagnosis/explainFailure';

const shallowControllers = new WeakSet<object>();

/** The controller of a shallow element, for a directive inside it that requires one. */
export const shallowController = (name: string): Callable =>
  function (this: unknown) {
    shallowControllers.add(this as object);
    state.shared.peek(isolationNotes)?.shallow.add(name);
  };

/** What a link function gets for one entry of its `require`. */
function standIn(required: unknown, controller: unknown): unknown {
  if (!shallowControllers.has(controller as object)) return controller;
  if (String(required).includes('?')) return null;
  return new Proxy(controller as object, {
    get: (target, key) =>
      (key in target || typeof key === 'symbol' ? Reflect.get(target, key) : noop) as unknown,
  });
}

function standIns(require: unknown, given: unknown): unknown {
  if (Array.isArray(require))
    return require.map((one, at) => standIn(one, (given as unknown[])[at]));
  if (!isRecord(require)) return standIn(require, given);
  return Object.fromEntries(
    Object.entries(require).map(([key, one]) => [key, standIn(one, (given as Bag)[key])]),
  );
}

/**
 * A real directive that can live inside a shallow element. Its link function finds an optional
 * parent absent, and a required one with methods that do nothing.
 */
export function besideShallowParents(real: IDirective): IDirective {
  const { require, compile } = real;
  if (!compile || !JSON.stringify(require ?? '').includes('^')) return real;

  const adapt = (link: unknown): unknown =>
    isFunction(link) &&
    function (this: unknown, ...args: unknown[]) {
      args[3] = standIns(require, args[3]);
      return link.apply(this, args);
    };
  function adaptedCompile(this: unknown, ...args: unknown[]): unknown {
    const linked = (compile as Callable).apply(this, args);
    return isRecord(linked) ? { pre: adapt(linked.pre), post: adapt(linked.post) } : adapt(linked);
  }
  return Object.create(real, { compile: { value: adaptedCompile, writable: true } }) as IDirective;
}
