import { moxError } from '../../core/errors';
import { hasMembers, isFunction, type Bag, type Callable } from '../../core/objects';
import type { Runner } from '../runner';
import { state } from '../specState';

interface Stub extends Callable {
  wrappedMethod?: Callable;
  named(name: string): Stub;
  callsFake(fake: Callable): unknown;
  getCalls(): { args: unknown[]; returnValue: unknown; exception?: unknown }[];
  lastCall: { calledWithNew(): boolean };
}

interface Sandbox {
  stub(): Stub;
}

/** moxkit uses its own Sinon sandbox, so that `sinon.reset()` doesn't affect its mocks. */
function createSandbox(): Sandbox {
  const sinon = (globalThis as Bag).sinon as { createSandbox(): Sandbox } | undefined;
  if (sinon) return sinon.createSandbox();
  throw moxError(
    'moxkit',
    'a mock needs spies, and under Mocha those come from Sinon, which is not loaded.',
    "Add 'node_modules/sinon/pkg/sinon.js' to Karma's `files`, or set `window.sinon`.",
  );
}

function callFake(spy: Callable, fake: Callable): void {
  (spy as Stub).callsFake(function (this: unknown, ...args) {
    // Sinon calls the fake without `new`, even if the stub was called with `new`. In that case, the fake is
    // constructed here.
    return (spy as Stub).lastCall.calledWithNew() && fake.prototype
      ? Reflect.construct(fake, args)
      : fake.apply(this, args);
  });
}

export const sinonSpies: Pick<
  Runner,
  'createSpy' | 'isSpy' | 'callFake' | 'setDefault' | 'callThrough' | 'originalOf' | 'callsOf'
> = {
  createSpy(name, original) {
    const stub = state.shared.value(createSandbox).stub().named(name);
    // Sinon's `callThrough` looks for the original under this key.
    return Object.defineProperty(stub, 'wrappedMethod', {
      value: original,
      configurable: true,
      writable: true,
    });
  },
  isSpy: (value) => isFunction(value) && hasMembers(value) && value.isSinonProxy === true,
  callFake,
  setDefault: callFake,
  callThrough: (spy) => callFake(spy, (spy as Stub).wrappedMethod ?? function () {}),
  originalOf: (spy) => (spy as Stub).wrappedMethod,
  callsOf: (spy) =>
    (spy as Stub).getCalls().map(({ args, returnValue, exception }) => ({
      args,
      result: exception ? null : returnValue,
    })),
};
