import { defineLazy, defineValue, type Bag, type Callable } from '../core/objects';
import { traitsOf } from '../app/injector/resourceActions';
import { setDefault } from './spies';
import { neverAnswers } from './answers';
import { isAction, prototypeOf } from '../app/members';
import { methodNames } from './methodNames';
import type { MockStyle } from './MockStyle';
import { createInstance } from './plainAction';
import { withResourceResults } from './resourceAction';

/**
 * Adds a spy for each action, such as `save` and `$save`, to a mock `$resource` class. The class's instances
 * share those spies.
 */
export function addActions(
  mock: Callable,
  actions: string[],
  createAction: (name: string) => Callable,
  real?: Callable,
): void {
  const prototype = prototypeOf(mock);
  const names = [...new Set(actions.flatMap((action) => [action, `$${action}`]))];
  for (const name of names) {
    const bare = name.replace(/^\$/, '');
    const action = {
      prototype,
      name: bare,
      isOnInstance: bare !== name,
      traits: real && traitsOf(real, bare),
    };
    defineLazy(mock, name, () => withResourceResults(createAction(name), action));
    defineLazy(prototype, name, () => (mock as unknown as Bag)[name], false);
  }
  methodNames.set(mock, [...new Set([...(methodNames.get(mock) ?? []), ...names])]);
  defineValue(mock, 'constructor', mock, false);
  // Jasmine's `toEqual` compares constructors, so an instance's `constructor` is set to `Object`. The instance
  // then equals a plain object with the same data.
  defineValue(prototype, 'constructor', Object, false);
  setDefault(mock, function (data) {
    return createInstance(prototype, data);
  });
}

export function mockResource(
  real: Callable,
  label: string,
  style: MockStyle,
  addExtras: (mock: Callable) => void,
): Callable {
  const statics = real as unknown as Bag;
  const realPrototype = prototypeOf(real) as Bag;
  const mock = style.createSpy(label, function (...args): unknown {
    return Reflect.construct(real, args);
  });
  // The mock inherits from the real class, because a real action checks its instance with `instanceof` when a
  // spy calls through.
  Object.setPrototypeOf(prototypeOf(mock), realPrototype);
  addExtras(mock);

  const actions = Object.keys(real).filter((name) => isAction(real, name));
  const createAction = (name: string): Callable => {
    const spy = style.createSpy(`${label}.${name}`, function (this: unknown, ...args) {
      const isOnInstance = name.startsWith('$') && this !== mock;
      const action = isOnInstance ? realPrototype[name] : statics[name.replace(/^\$/, '')];
      return (action as Callable).apply(isOnInstance ? this : real, args);
    });
    if (style.leavesActionsPending && actions.includes(name.replace(/^\$/, '')))
      setDefault(spy, neverAnswers);
    return spy;
  };
  addActions(mock, [...actions, 'bind'], createAction, real);
  return mock;
}
