import type { IPromise } from 'angular';
import type { AnyFunction } from '../core/objects';
import type { Merged } from '../core/types';

/** The value type of a promise. `Awaited` can't infer it from the overloads of `$q`'s `then`. */
type Fulfilment<R> = R extends { $promise: infer P }
  ? Fulfilment<P>
  : R extends IPromise<infer V>
    ? V
    : R extends PromiseLike<infer V>
      ? V
      : never;

/** The fields of a `$resource` instance or list. All are optional, because a spec gives only those that it needs. */
type Fields<V> = V extends readonly (infer Item)[] ? Partial<Item>[] : Partial<V>;

type Later<R> = IPromise<R extends { $promise: unknown } ? Fields<Fulfilment<R>> : Fulfilment<R>>;

/**
 * The result that a spec may give for a method that returns `R`. Besides `R` itself, this allows a `$q`
 * promise for a promise or a resource, and `{ $promise }` for a resource. For an object that holds promises,
 * such as a dialog's `{ result, close }`, members may be left out.
 */
type StandIn<R> = [Fulfilment<R>] extends [never]
  ? R | Handle<R>
  : R | Later<R> | (R extends { $promise: unknown } ? { $promise: Later<R> } : never);

type ResultOf<F> =
  Merged<F> extends (...args: infer A) => infer R
    ? StandIn<R> | ((...args: A) => StandIn<R>)
    : never;

type MethodKeys<S> = {
  [K in keyof S]-?: NonNullable<S[K]> extends AnyFunction ? K : never;
}[keyof S];

/**
 * What a spec may give for a mock's data property of type `V`: a partial value, or for a promise either the
 * promise or `mox.resolves(…)`.
 */
type Data<V> = [Fulfilment<V>] extends [never] ? Fields<V> : V | (() => Later<V>);

/** An object that holds promises, such as a dialog's `{ result, close }`. A spec may give only some of its members. */
type Handle<R> = R extends readonly unknown[] | AnyFunction
  ? never
  : [Extract<R[keyof R], { then: unknown }>] extends [never]
    ? never
    : { [K in keyof R]?: Data<R[K]> };

type MethodResults<S, Given> = {
  [K in keyof Given]: K extends MethodKeys<S>
    ? ResultOf<NonNullable<S[K]>>
    : K extends keyof S
      ? Data<S[K]>
      : never;
};

type ServiceResults<S, Given> = S extends AnyFunction
  ? [MethodKeys<S>] extends [never]
    ? ResultOf<S>
    : Given extends AnyFunction
      ? ResultOf<S>
      : MethodResults<S, Given>
  : MethodResults<S, Given>;

/**
 * Type-checks the results passed to `setupResults`. Each service that is declared in `MoxServices` is checked
 * against its real members.
 */
export type CheckedResults<Given> = {
  [Name in keyof Given]: Name extends keyof MoxServices
    ? ServiceResults<MoxServices[Name], Given[Name]>
    : unknown;
};
