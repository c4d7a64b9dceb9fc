import type { Bag, Callable } from '../../core/objects';

interface Test {
  state?: string;
  fullTitle(): string;
}

interface MochaRunner {
  emit(event: string, ...args: unknown[]): boolean;
  fail(test: Test, error: unknown): void;
}

interface MochaGlobals {
  Mocha: { Runner: { prototype: MochaRunner } };
  mocha: {
    suite: Record<'beforeEach' | 'afterEach', (hook: (this: Bag) => void) => void> & {
      _afterEach: unknown[];
    };
  };
}

let running: Test | undefined;

export const runningTitle = (): string => running?.fullTitle() ?? '';

/**
 * Calls `begin` before each Mocha test and `end` after it. Mocha's "pass" event is delayed until `end` has
 * run, so that an error from `end` fails that test instead of stopping the whole run.
 */
export function aroundEachTest(begin: (context: Bag) => void, end: () => void): void {
  const { Mocha, mocha } = globalThis as unknown as MochaGlobals;
  const { prototype } = Mocha.Runner;
  const emit = prototype.emit as Callable;
  let waiting: MochaRunner | undefined;

  prototype.emit = function (event, ...args) {
    const isHeld =
      (event === 'pass' || event === 'test end') &&
      args[0] === running &&
      running?.state === 'passed';
    if (!isHeld) return emit.call(this, event, ...args) as boolean;
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    waiting = this;
    return true;
  };

  mocha.suite.beforeEach(function () {
    running = this.currentTest as Test;
    begin(this);
  });
  mocha.suite.afterEach(function () {
    const [test, runner] = [running as Test, waiting];
    running = waiting = undefined;
    try {
      end();
      runner?.emit('pass', test);
    } catch (error) {
      // If the test has already failed, `runner` is undefined, which avoids reporting a second failure.
      runner?.fail(test, error);
    }
    runner?.emit('test end', test);
    // Mocha shares `this` between tests, so the properties that `createScope` and `compileHtml` put there are
    // removed.
    for (const key of ['$scope', 'element']) delete this[key];
  });
  // This hook must run before that of angular-mocks, which removes the injector.
  mocha.suite._afterEach.unshift(mocha.suite._afterEach.pop());
}
