import type { IPromise } from 'angular';
import { copyData } from '../core/copyData';
import {
  assignOwn,
  defineValue,
  isFunction,
  isObject,
  isRecord,
  type Bag,
  type Callable,
} from '../core/objects';
import { service } from '../runner/specInjector';
import { answerPromises } from './answers';

export interface Action {
  /** The prototype of the resource's instances. */
  prototype: object;
  /** Called on an instance, as `$save` is. */
  isOnInstance: boolean;
  isList(): boolean;
}

export const createInstance = (prototype: object, data: unknown): Bag =>
  assignOwn(Object.create(prototype) as Bag, isObject(data) ? data : {});

function callbacksOf(args: unknown[]): { success?: Callable; error?: Callable } {
  const [success, error] = args.filter(isFunction);
  // As in get(params, null, onError).
  const isErrorAlone =
    !error && args.length > 2 && isFunction(args[args.length - 1]) && !args[args.length - 2];
  return isErrorAlone ? { error: success } : { success, error };
}

function fill(target: Bag | unknown[], data: unknown, prototype: object): void {
  if (Array.isArray(target)) {
    for (const item of Array.isArray(data) ? data : []) {
      target.push(isRecord(item) ? createInstance(prototype, item) : item);
    }
  } else if (isRecord(data)) {
    // As a real one does, an instance takes the answer's fields in place of its own.
    for (const key of Object.keys(target)) if (!key.startsWith('$$')) delete target[key];
    assignOwn(target, data);
  }
}

function asResource(
  answer: IPromise<unknown>,
  target: Bag | unknown[],
  prototype: object,
  args: unknown[],
): IPromise<unknown> {
  const { success, error } = callbacksOf(args);
  const $q = service('$resource', '$q');
  // Not enumerable, so that the result equals its data.
  defineValue(target, '$resolved', false, false);
  const settled = answer
    .finally(() => defineValue(target, '$resolved', true, false))
    .then(
      (data) => {
        fill(target, copyData(data), prototype);
        success?.(target, (name?: string) => (name ? null : {}), 200, 'OK');
        return target;
      },
      (reason: unknown) => {
        settled.catch(() => undefined);
        error?.(reason);
        return $q.reject(reason);
      },
    );
  return settled;
}

/** An action's spy, which turns `mox.resolves` and `mox.rejects` into what a real action gives. */
export function withResourceResults(
  spy: Callable,
  { prototype, isOnInstance, isList }: Action,
): Callable {
  return new Proxy(spy, {
    apply(_spy, self: unknown, args: unknown[]) {
      const result = spy.apply(self, args) as IPromise<unknown>;
      const answer = answerPromises.get(result);
      if (!answer) return result;
      if (isOnInstance) {
        const isInstance = Object.prototype.isPrototypeOf.call(prototype, self as object);
        return asResource(
          result,
          isInstance ? (self as Bag) : createInstance(prototype, {}),
          prototype,
          args,
        );
      }
      const target = (answer.isList ?? isList()) ? [] : createInstance(prototype, {});
      defineValue(target, '$promise', asResource(result, target, prototype, args), false);
      defineValue(target, '$cancelRequest', () => undefined, false);
      return target;
    },
  });
}
