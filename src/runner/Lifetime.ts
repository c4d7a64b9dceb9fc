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

  /** Returns the cached result of `create`, or undefined if `value` hasn't been called with it. */
  peek<T>(create: () => T): T | undefined {
    return this.values.get(create) as T | undefined;
  }

  /**
   * Returns a function that rolls back to this point: it runs the clean-up functions added since, and drops
   * the values cached since. Clean-up errors are ignored.
   */
  mark(): () => void {
    const [count, values] = [this.undos.length, new Map(this.values)];
    return () => {
      const earlier = this.undos.splice(0, count);
      this.end();
      this.undos = earlier;
      this.values = new Map(values);
    };
  }

  /** Runs all the clean-up functions, the latest first, even if some throw. Returns the errors that were thrown. */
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
