import type { Mock } from 'vitest';
import type { AnyFunction, MoxMatchers } from '../dist/types/entries/api.js';
import './globals.js';

declare module 'vitest' {
  interface Matchers<T> extends Omit<MoxMatchers, 'toHaveLength'> {
    // Written out, so that they merge with another library's of these names.
    toBeVisible(): void;
    toBeDisabled(): void;
    toBeChecked(): void;
    toBeFocused(): void;
    toHaveValue(value?: unknown): void;
    toHaveClass(...names: unknown[]): void;
  }
}

declare global {
  interface MoxRunnerSpies<F extends AnyFunction> {
    vitest: Mock<(...args: Parameters<F>) => ReturnType<F>>;
  }
}
