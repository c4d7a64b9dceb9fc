import type { IPromise } from 'angular';
import { copyData } from '../core/copyData';
import { isFunction, isObject, isRecord, setOwn, type Bag, type Callable } from '../core/objects';
import { service } from '../runner/specInjector';
import { hideState } from './hideState';

/** Copies the data's fields. Like ngResource, it leaves out AngularJS's own keys, such as `$$hashKey`. */
function assignFields(target: Bag, data: unknown): Bag {
  for (const [key, value] of Object.entries(isObject(data) ? data : {}))
    if (!key.startsWith('$$')) setOwn(target, key, value);
  return target;
}

export const createInstance = (prototype: object, data: unknown): Bag =>
  assignFields(Object.create(prototype) as Bag, data);

function callbacksOf(args: unknown[]): { success?: Callable; error?: Callable } {
  const [success, error] = args.filter(isFunction);
  // The error callback may come alone, as in get(params, null, onError).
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
    // As in ngResource, the response's fields replace the instance's existing fields.
    for (const key of Object.keys(target)) if (!key.startsWith('$$')) delete target[key];
    assignFields(target, data);
  }
}

/**
 * Imitates a `$resource` action when ngResource's own code can't be used. That is the case if ngResource
 * isn't loaded, or if the rejection reason is a primitive or frozen, since ngResource sets a property on it.
 */
export function plainAction(
  answer: IPromise<unknown>,
  target: Bag | unknown[],
  prototype: object,
  args: unknown[],
): IPromise<unknown> {
  const { success, error } = callbacksOf(args);
  const $q = service('$resource', '$q');
  const setResolved = ($resolved: boolean): unknown =>
    hideState(Object.assign(target, { $resolved }));
  setResolved(false);
  const settled = answer
    .finally(() => void setResolved(true))
    .then(
      (data) => {
        fill(target, copyData(data), prototype);
        success?.(target, (name?: string) => (name ? null : {}), 200, 'OK');
        return target;
      },
      (reason: unknown) => {
        if (error) settled.catch(() => undefined);
        error?.(reason);
        return $q.reject(reason);
      },
    );
  return settled;
}
