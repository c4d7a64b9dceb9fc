import { getOrCreate, hasOwn, isFunction, type Callable } from '../core/objects';

type Annotated = Callable & { $inject?: string[] };
type Annotate = (fn: unknown, ...rest: unknown[]) => string[];

export const annotator = (): { $$annotate: Annotate } =>
  angular.injector as unknown as { $$annotate: Annotate };

/**
 * Returns the names that `fn` injects. If AngularJS caches them as `fn.$inject`, that property is deleted
 * again. Otherwise an unannotated function would pass `strictDi`.
 */
export function annotateCleanly(annotate: Annotate, fn: unknown, ...rest: unknown[]): string[] {
  const isBare = isFunction(fn) && !hasOwn(fn, '$inject');
  const names = annotate(fn, ...rest);
  if (isBare) delete (fn as Annotated).$inject;
  return names;
}

const parameterNames = new WeakMap<object, string[]>();

/** The names that a function injects, however it is annotated. */
export function dependenciesOf(injectable: unknown): readonly string[] {
  if (Array.isArray(injectable)) return injectable.filter((name) => typeof name === 'string');
  if (!isFunction(injectable)) return [];
  return (
    (injectable as Annotated).$inject ??
    getOrCreate(parameterNames, injectable, () =>
      annotateCleanly(annotator().$$annotate, injectable),
    )
  );
}

/** Returns `fn` for either `fn` or `['$http', fn]`. */
export const bareFunction = (injectable: unknown): unknown =>
  Array.isArray(injectable) ? injectable[injectable.length - 1] : injectable;
