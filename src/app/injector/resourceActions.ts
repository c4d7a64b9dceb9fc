import { isFunction, isRecord, type Bag, type Callable } from '../../core/objects';

/** The parts of an action's definition that affect how it is called and what it returns. */
export interface ActionTraits {
  method?: unknown;
  isArray?: boolean;
  hasBody?: unknown;
  cancellable?: unknown;
}

const definitions = new WeakMap<object, { actions: Bag; cancellable: unknown }>();

/**
 * Wraps `$resource` to record the action definitions of each class that it creates, because the class doesn't
 * expose them. Any other service is returned unchanged.
 */
export function notingActions($resource: unknown, { defaults }: Bag): unknown {
  if (!isFunction($resource) || !isRecord(defaults) || !('actions' in defaults)) return $resource;
  return new Proxy($resource, {
    apply(target: Callable, self, args: unknown[]) {
      const made = target.apply(self, args);
      const [, , actions, options] = args as (Bag | undefined)[];
      // If a decorator wraps `$resource`, this trap runs twice for one class. Only the inner call is recorded:
      // it returns first, and its arguments include any changes that the decorator made to the actions.
      if (isFunction(made) && !definitions.has(made)) {
        const cancellable = options?.cancellable ?? defaults.cancellable;
        definitions.set(made, {
          actions: { ...(defaults.actions as Bag), ...actions },
          cancellable,
        });
      }
      return made;
    },
  });
}

/** Returns the settings of a `$resource` class's action, or undefined if its definition wasn't recorded. */
export function traitsOf(resource: object, name: string): ActionTraits | undefined {
  const { actions, cancellable } = definitions.get(resource) ?? {};
  const action = actions?.[name];
  if (!isRecord(action)) return undefined;
  const { method, isArray, hasBody } = action;
  return { method, isArray: !!isArray, hasBody, cancellable: action.cancellable ?? cancellable };
}

export const isListAction = (resource: object, name: string): boolean =>
  traitsOf(resource, name)?.isArray ?? name === 'query';
