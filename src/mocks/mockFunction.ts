import { defineLazy, isFunction, type Callable } from '../core/objects';
import { hasMethods, isResource, prototypeOf, type Member } from '../app/members';
import { methodNames } from './methodNames';
import { mockResource } from './mockResource';
import type { MockStyle, Owner } from './MockStyle';
import { noteDefault, setDefault } from './spies';

/**
 * Gives `mock` a spy for each method of `real`, which may be the same object. Each spy is created on first
 * access, because creating spies is the slowest part of making a mock.
 */
export function spyOnMembers(
  mock: object,
  real: object,
  label: string,
  style: MockStyle,
  members: Member[] = style.membersOf(real),
): void {
  const methods = methodNames.get(mock) ?? [];
  methodNames.set(mock, methods);
  for (const member of members) {
    const { key, value, enumerable } = member;
    if (!member.isMethod) {
      if (mock !== real) style.addData(mock, real, member, `${label}.${key}`);
      continue;
    }
    methods.push(key);
    const create = (): Callable =>
      mockFunction(value as Callable, `${label}.${key}`, style, { mock, real, key });
    defineLazy(mock, key, create, enumerable);
  }
}

/**
 * Whether a spy was called with `new`. `new.target` isn't enough, because old versions of Jasmine call the
 * spy's fake without `new`.
 */
const isConstructing = (spy: Callable, self: unknown, newTarget: unknown): boolean =>
  newTarget !== undefined || self instanceof spy;

/** A spy in place of a function, with spies for the function's own methods. */
export function mockFunction(
  real: Callable,
  label: string,
  style: MockStyle,
  owner?: Owner,
): Callable {
  if (isResource(real)) {
    return mockResource(real, label, style, (mock) =>
      spyOnResourceExtras(mock, real, label, style),
    );
  }

  const spy: Callable = style.createSpy(label, function (this: unknown, ...args): unknown {
    if (isConstructing(spy, this, new.target)) return Reflect.construct(real, args);
    return real.apply(owner && this === owner.mock ? owner.real : this, args);
  });
  spyOnStatics(spy, real, label, style);

  const fake = style.defaultResult?.(real, label, owner);
  const isClass = hasMethods(prototypeOf(real)) || /(^|\.)[A-Z][^.]*$/.test(label);
  if (isClass) return mockClass(spy, real, label, style, fake);
  if (fake) setDefault(spy, fake);
  return spy;
}

/** Turns a spy into a mock of a class, which the app can extend with `class` or with ES5 prototypes. */
function mockClass(
  spy: Callable,
  real: Callable,
  label: string,
  style: MockStyle,
  fake?: Callable,
): Callable {
  const prototype = prototypeOf(spy);
  const methods = style.membersOf(prototypeOf(real)).filter(({ isMethod }) => isMethod);
  spyOnMembers(prototype, prototypeOf(real), `${label}.prototype`, style, methods);
  // This holds the instance that `new` is creating. The spy's `this` can't be used instead, because the test
  // runner creates it without the subclass's prototype.
  let instance: object | undefined;
  setDefault(spy, function (this: unknown, ...args): unknown {
    if (!isConstructing(spy, this, new.target)) return fake?.apply(this, args);
    const made = instance ?? (Object.create(prototype) as object);
    style.completeInstance?.(made, real, label, args);
    return made;
  });
  const filling = <T>(target: object | undefined, act: () => T): T => {
    instance = target;
    try {
      return act();
    } finally {
      instance = undefined;
    }
  };
  const mock: Callable = new Proxy(spy, {
    construct: (target, args, type) =>
      filling(
        Object.create(prototypeOf(type as Callable)) as object,
        () => Reflect.construct(target, args, type) as object,
      ),
    apply: (target, self: object, args: unknown[]) =>
      filling(self instanceof target ? self : undefined, () => target.apply(self, args)),
  });
  if (fake) noteDefault(mock, fake);
  return mock;
}

/** Adds spies for the methods that an app has added to a resource's class and to its instances. */
function spyOnResourceExtras(
  mock: Callable,
  real: Callable,
  label: string,
  style: MockStyle,
): void {
  const instanceMethods = style
    .membersOf(prototypeOf(real))
    .filter(({ key, value }) => isFunction(value) && key !== 'toJSON')
    .map((member) => ({ ...member, enumerable: false }));
  spyOnMembers(prototypeOf(mock), prototypeOf(real), `${label}.prototype`, style, instanceMethods);
  spyOnStatics(mock, real, label, style);
}

function spyOnStatics(spy: Callable, real: Callable, label: string, style: MockStyle): void {
  const ownedByRunner = Object.keys(spy);
  const statics = style.membersOf(real).filter(({ key }) => !ownedByRunner.includes(key));
  if (statics.length > 0) spyOnMembers(spy, real, label, style, statics);
}
