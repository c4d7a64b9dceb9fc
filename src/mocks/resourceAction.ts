import type { IPromise, IServiceProvider } from 'angular';
import { registrationIn } from '../app/modules/moduleIndex';
import { moduleGraph } from '../app/modules/queues';
import type { ActionTraits } from '../app/injector/resourceActions';
import { copyData } from '../core/copyData';
import { defineValue, isObject, noop, type Bag, type Callable } from '../core/objects';
import { requireInjector } from '../runner/specInjector';
import { answerPromises } from './answers';
import { hideState } from './hideState';
import { createInstance, plainAction } from './plainAction';

export interface Action {
  name: string;
  /** The prototype of the resource's instances. */
  prototype: object;
  /** Whether the action is called on an instance, as `$save` is. */
  isOnInstance: boolean;
  /** The real action's settings, such as `method` and `isArray`, if they are known. */
  traits?: ActionTraits;
}

type Cancel = IPromise<unknown> & { $$state: { status: number } };

/** Creates a fake `$http` that responds with the outcome of the `answer` promise. */
function httpAnswering(answer: IPromise<unknown>): Callable {
  const $q = requireInjector('$resource').get('$q');
  const headers = (name?: string): unknown => (name ? null : {});
  return (given) => {
    const config = given as { timeout?: Cancel };
    const { timeout } = config;
    const { promise, resolve, reject } = $q.defer();
    const abort = (): void =>
      reject({ data: null, status: -1, statusText: '', xhrStatus: 'abort', headers, config });
    const unlessCancelled = (settle: (value: unknown) => void) => (value: unknown) =>
      timeout?.$$state.status === 1 ? abort() : settle(value);
    timeout?.then(abort);
    answer.then(
      unlessCancelled((data) =>
        resolve({
          data: copyData(data),
          status: 200,
          statusText: 'OK',
          xhrStatus: 'complete',
          headers,
          config,
        }),
      ),
      unlessCancelled((reason) => reject(hidingResource(reason))),
    );
    return promise;
  };
}

/** Builds a real ngResource class with this one action, whose instances share the mock's prototype. */
function realClass(
  { name, prototype }: Action,
  traits: ActionTraits,
  answer: IPromise<unknown>,
): Bag | undefined {
  const Provider = registrationIn(moduleGraph(['ngResource']), '$resource')?.definition;
  if (!Provider) return undefined;
  const injector = requireInjector('$resource');
  const provider = new (Provider as new () => IServiceProvider)();
  const $resource = injector.invoke(provider.$get as Callable, undefined, {
    $http: httpAnswering(answer),
  }) as Callable;
  const Resource = $resource('/mock', {}, { [name]: { ...traits } }) as Bag;
  const onInstance = (Resource.prototype as Bag)[`$${name}`];
  return Object.assign(Resource, { prototype, [`$${name}`]: onInstance });
}

/**
 * ngResource adds a `resource` property to a rejection reason. This makes the property non-enumerable, so
 * that the reason still equals the value that the spec gave.
 */
function hidingResource(reason: unknown): unknown {
  if (isObject(reason)) defineValue(reason, 'resource', reason.resource, false);
  return reason;
}

/**
 * Wraps an action's spy, so that a result from `mox.resolves` or `mox.rejects` is returned as a real
 * `$resource` action would return it.
 */
export function withResourceResults(spy: Callable, action: Action): Callable {
  const { name, prototype, isOnInstance } = action;
  return new Proxy(spy, {
    apply(_spy, self: unknown, args: unknown[]) {
      const result = spy.apply(self, args) as IPromise<unknown>;
      const answer = answerPromises.get(result);
      if (!answer) return result;
      // If the real action's settings are unknown, they are guessed from its name and from whether the spec's
      // result is an array.
      const traits = action.traits ?? {
        method: /^(get|query|remove|delete)$/.test(name) ? 'GET' : 'POST',
        isArray: !isOnInstance && (answer.isList ?? name === 'query'),
        cancellable: true,
      };
      const Resource = answer.isBareReason ? undefined : realClass(action, traits, result);
      if (isOnInstance) {
        const isInstance = Object.prototype.isPrototypeOf.call(prototype, self as object);
        const instance = isInstance ? (self as Bag) : createInstance(prototype, {});
        const { $promise, $resolved } = instance;
        hideState(Object.assign(instance, { $promise, $resolved }));
        if (!Resource) return plainAction(result, instance, prototype, args);
        return (Resource[`$${name}`] as Callable).apply(instance, args);
      }
      if (Resource) return hideState((Resource[name] as Callable).apply(Resource, args) as Bag);
      const target = traits.isArray ? [] : createInstance(prototype, {});
      const $promise = plainAction(result, target, prototype, args);
      return hideState(Object.assign(target, { $promise, $cancelRequest: noop }));
    },
  });
}
