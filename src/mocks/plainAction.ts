import type { IPromise } from 'angular';
import { copyData } from '../core/copyData';
import { isFunction, isObject, isRecord, setOwn, type Bag, type Callable } from '../core/objects';
import { service } from '../runner/specInjector';
import { hideState } from './hideState';

/** As ngResource does, it leaves out what AngularJS has added to the data, such as `$$hashKey`. */
function assignFields(target: Bag, data: unknown): Bag {
  for (const [key, value] of Object.entries(isObject(data) ? data : {}))
    if (!key.startsWith('$$')) setOwn(target, key, value);
  return target;
}

export const createInstance = (prototype: object, data: unknown): Bag =>
  assignFields(Object.create(prototype) as Bag, data);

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
    assignFields(target, data);
  }
}

/** For where ngResource's own code can't run: it isn't on the page, or the reason is no object that it could write to. */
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
