import type { AnyFunction, MoxMatchers } from '../dist/types/entries/api';

declare global {
  namespace jasmine {
    interface Matchers<T> extends MoxMatchers {}
  }

  interface MoxRunnerSpies<F extends AnyFunction> {
    jasmine: jasmine.Spy<F>;
  }
}
