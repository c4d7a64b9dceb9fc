// A project on Jest or Vitest that imports 'moxkit' has no types for Jasmine, and needs none.
/* eslint-disable @typescript-eslint/ban-ts-comment */
// @ts-ignore
/// <reference types="jasmine" />
import type { AnyFunction, MoxMatchers } from '../dist/types/entries/api';

declare global {
  namespace jasmine {
    interface Matchers<T> extends MoxMatchers {
      // Written out, so that they merge with another library's of these names.
      toBeVisible(): void;
      toBeDisabled(): void;
      toBeChecked(): void;
      toBeFocused(): void;
      toHaveValue(value?: unknown): void;
      toHaveClass(...names: unknown[]): void;
    }
  }

  interface MoxRunnerSpies<F extends AnyFunction> {
    // @ts-ignore
    jasmine: jasmine.Spy<F>;
  }
}
