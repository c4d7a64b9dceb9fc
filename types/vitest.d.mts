import type { Mock } from 'vitest';
import type { AnyFunction, MoxMatchers } from '../dist/types/entries/api.js';
import './globals.js';

declare module 'vitest' {
  interface Matchers<T> extends Omit<MoxMatchers, 'toHaveLength'> {}
}

declare global {
  interface MoxRunnerSpies<F extends AnyFunction> {
    vitest: Mock<(...args: Parameters<F>) => ReturnType<F>>;
  }
}
