import type {} from 'expect';
import type { Mock } from 'jest-mock';
import type { AnyFunction, MoxMatchers } from '../dist/types/entries/api';
import './globals';

type Added<R> = Omit<MoxMatchers<R>, 'toHaveLength'>;

// For the `expect` of @jest/globals.
declare module 'expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends Added<R> {
    // Written out, so that they merge with another library's of these names.
    toBeVisible(): R;
    toBeDisabled(): R;
    toBeChecked(): R;
    toBeFocused(): R;
    toHaveValue(value?: unknown): R;
    toHaveClass(...names: unknown[]): R;
  }
}

declare global {
  // For the `expect` of @types/jest.
  namespace jest {
    interface Matchers<R, T> extends Added<R> {
      // Written out, so that they merge with another library's of these names.
      toBeVisible(): R;
      toBeDisabled(): R;
      toBeChecked(): R;
      toBeFocused(): R;
      toHaveValue(value?: unknown): R;
      toHaveClass(...names: unknown[]): R;
    }
  }

  interface MoxRunnerSpies<F extends AnyFunction> {
    jest: Mock<(...args: Parameters<F>) => ReturnType<F>>;
  }
}
