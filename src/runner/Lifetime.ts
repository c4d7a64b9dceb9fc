import { getOrCreate } from '../core/objects';

/** Holds the values and the clean-up functions for one span of time, such as a spec. */
export class Lifetime {
  private undos: (() => void)[] = [];
  private values = new Map<unknown, unknown>();

  get isEmpty(): boolean {
    return this.undos.length === 0 && this.values.size === 0;
  }

  onEnd(undo: () => void): void {
    this.undos.push(undo);
  }

  /** Caches the result of `create` for this lifetime. The function itself is the cache key. */
  value<T>(create: () => T): T {
    return getOrCreate(this.values, create, create) as T;
  }

  /** Like `value`, but doesn't create a missing one. */
  peek<T>(create: () => T): T | undefined {
    return this.values.get(create) as T | undefined;
  }

  /** Returns a function that undoes everything registered after this call. It ignores failures. */
  mark(): () => void {
    const [count, values] = [this.undos.length, new Map(this.values)];
    return () => {
      const earlier = this.undos.splice(0, count);
      this.end();
      this.undos = earlier;
      this.values = new Map(values);
    };
  }

  /**
   * Runs the clean-up functions, the latest first. One that throws doesn't stop the rest, and the errors are
   * returned.
   */
  end(): unknown[] {
    const failures: unknown[] = [];
    for (let undo = this.undos.pop(); undo; undo = this.undos.pop()) {
      try {
        undo();
      } catch (error) {
        failures.push(error);
      }
    }
    // Clearing a Map allocates memory, so an empty one is left alone.
    if (this.values.size > 0) this.values.clear();
    return failures;
  }
}
