import type { IDirective } from 'angular';
import { adaptLinks } from '../app/injector/adaptLinks';
import { isRecord, noop, type Bag, type Callable } from '../core/objects';
import { noteOrigin } from '../diagnosis/listener';

const shallowControllers = new WeakSet<object>();

/**
 * An empty controller for a mocked (shallow) directive, so that a real child directive that requires it can
 * still link.
 */
export function shallowController(name: string): Callable {
  function Shallow(this: unknown): void {
    shallowControllers.add(this as object);
    noteOrigin(this as object, { kind: 'shallow', path: [name] });
  }
  return Shallow;
}

/**
 * Returns the controller to pass to a link function for one `require` entry. A mocked parent's controller
 * becomes `null` if it is optional, and otherwise gets no-op methods.
 */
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
 * Adapts a real directive whose required parent may be mocked. For a mocked parent, the link function gets
 * `null` if the parent is optional, and otherwise an object whose methods do nothing.
 */
export function allowingShallowParents(real: IDirective): IDirective {
  const { require } = real;
  if (!JSON.stringify(require ?? '').includes('^')) return real;
  return adaptLinks(real, (_link, args, run) => {
    args[3] = standIns(require, args[3]);
    return run();
  });
}
