import type {} from 'expect';
import type { Mock } from 'jest-mock';
import type { AnyFunction, MoxMatchers } from '../dist/types/entries/api';
import './globals';

type Added<R> = Omit<MoxMatchers<R>, 'toHaveLength'>;

// For the `expect` of @jest/globals.
declare module 'expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends Added<R> {}
}

declare global {
  // For the `expect` of @types/jest.
  namespace jest {
    interface Matchers<R, T> extends Added<R> {}
  }

  interface MoxRunnerSpies<F extends AnyFunction> {
    jest: Mock<(...args: Parameters<F>) => ReturnType<F>>;
  }
}
