import type { IDeferred, IPromise, IQService } from 'angular';
import { wrongArgument } from '../core/errors';
import { defineLazy, hasMembers, isFunction, isObject, type Bag } from '../core/objects';
import { service } from '../runner/specInjector';

/** The part of a `$resource` action's return value that specs use. */
export interface ResourceResult<T> {
  $promise: IPromise<T>;
}

function jsonCopy<T>(value: T): T {
  const json = angular.toJson(value) as string | undefined;
  return (json === undefined ? undefined : JSON.parse(json)) as T;
}

/** Calls `$q.defer`. */
export const defer = <T = unknown>(): IDeferred<T> => service('defer', '$q').defer<T>();

/** Calls `$q.when`. */
export const when = ((...args: [unknown]) =>
  service('when', '$q').when(...args)) as IQService['when'];

/** Calls `$q.all`. */
export const all = ((promises: []) => service('all', '$q').all(promises)) as IQService['all'];

/** The same as `when`. */
export const restangularPromise: IQService['when'] = when;

/** Resolves with a JSON copy of `value`, as if it had come over HTTP. */
export function promise<T = void>(value?: T, dontCopy = false): IPromise<T> {
  return service('promise', '$q').when((dontCopy ? value : jsonCopy(value)) as T);
}

/** Resolves with an `angular.copy` of `value`. Unlike a JSON copy, this keeps the value's methods. */
export function resourcePromise<T = void>(value?: T): IPromise<T> {
  return service('resourcePromise', '$q').when(angular.copy(value) as T);
}

export function unresolvedPromise<T = never>(): IPromise<T> {
  return service('unresolvedPromise', '$q').defer<T>().promise;
}

/**
 * Returns a rejected promise. AngularJS doesn't report it as a "possibly unhandled rejection", though it may
 * still report a promise that is chained to it.
 */
export function reject(reason?: unknown): IPromise<never> {
  const rejected = service('reject', '$q').reject(reason);
  rejected.catch(() => undefined);
  return rejected;
}

function lendMethods(target: unknown, mock: Bag): void {
  if (Array.isArray(target)) return target.forEach((item) => lendMethods(item, mock));
  if (!isObject(target)) return;
  for (const key of Object.keys(mock)) {
    const name = key.startsWith('$') ? key : `$${key}`;
    // A method such as `mock.save` is added to `target` as `$save`, unless the mock has a `$save` of its own.
    // The added methods aren't enumerable, so `toEqual` ignores them.
    const isLent = name === key ? /^\$[^$]/.test(key) : !(name in mock) && isFunction(mock[key]);
    if (isLent && !(name in target)) defineLazy(target, name, () => mock[key], false);
  }
}

/**
 * Returns `{ $promise }`, where the promise resolves with a JSON copy of `value`. If `mock` is given, its
 * methods are added to that copy (or to each of its items) with a `$` prefix, such as `$save`.
 */
export function resourceResult<T = void>(value?: T, mock?: object): ResourceResult<T> {
  if (mock !== undefined && !hasMembers(mock)) {
    throw wrongArgument('resourceResult', 'a resource mock as the second argument', mock);
  }
  const data = jsonCopy(value) as T;
  const result = { $promise: service('resourceResult', '$q').when(data) };
  if (mock) lendMethods([data, result], mock as Bag);
  return result;
}

export const rejectingResourceResult = (reason?: unknown): ResourceResult<never> => ({
  $promise: reject(reason),
});

export const nonResolvingResourceResult = (): ResourceResult<never> => ({
  $promise: unresolvedPromise(),
});
