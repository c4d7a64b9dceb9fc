import { defineLazy, defineValue, type Bag, type Callable } from '../core/objects';
import { runner } from '../runner/runner';
import { neverAnswers } from './answers';
import { isAction, prototypeOf } from '../app/members';
import { methodNames } from './methodNames';
import type { MockStyle } from './MockStyle';
import { createInstance, withResourceResults } from './resourceAction';

/** Gives a constructor spy its actions, their `$`-twins, and instances that share those spies. */
export function addActions(
  mock: Callable,
  actions: string[],
  createAction: (name: string) => Callable,
  isList = (action: string): boolean => action === 'query',
): void {
  const prototype = prototypeOf(mock);
  const names = [...new Set(actions.flatMap((action) => [action, `$${action}`]))];
  for (const name of names) {
    const action = { prototype, isOnInstance: name.startsWith('$'), isList: () => isList(name) };
    defineLazy(mock, name, () => withResourceResults(createAction(name), action));
    defineLazy(prototype, name, () => (mock as unknown as Bag)[name], false);
  }
  methodNames.set(mock, [...new Set([...(methodNames.get(mock) ?? []), ...names])]);
  defineValue(mock, 'constructor', mock, false);
  // So that an instance equals its data: Jasmine compares constructors.
  defineValue(prototype, 'constructor', Object, false);
  runner.callFake(mock, function (data) {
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
  // A real action tells an instance by `instanceof`, which matters when a spy calls through.
  Object.setPrototypeOf(prototypeOf(mock), realPrototype);
  addExtras(mock);

  const actions = Object.keys(real).filter((name) => isAction(real, name));
  const { isListAction } = style;
  const createAction = (name: string): Callable => {
    const spy = style.createSpy(`${label}.${name}`, function (this: unknown, ...args) {
      const isOnInstance = name.startsWith('$') && this !== mock;
      const action = isOnInstance ? realPrototype[name] : statics[name.replace(/^\$/, '')];
      return (action as Callable).apply(isOnInstance ? this : real, args);
    });
    if (isListAction && actions.includes(name.replace(/^\$/, '')))
      runner.callFake(spy, neverAnswers);
    return spy;
  };
  addActions(
    mock,
    [...actions, 'bind'],
    createAction,
    isListAction && ((name) => isListAction(real, name)),
  );
  return mock;
}
