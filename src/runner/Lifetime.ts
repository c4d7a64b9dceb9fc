import { getOrCreate } from '../core/objects';

/** What has been changed or stored over a stretch of time, and the one place that undoes it. */
export class Lifetime {
  private undos: (() => void)[] = [];
  private values = new Map<unknown, unknown>();

  get isEmpty(): boolean {
    return this.undos.length === 0 && this.values.size === 0;
  }

  onEnd(undo: () => void): void {
    this.undos.push(undo);
  }

  /** The value that `create` made in this lifetime. The function is its own key. */
  value<T>(create: () => T): T {
    return getOrCreate(this.values, create, create) as T;
  }

  /** The same, but without making it. */
  peek<T>(create: () => T): T | undefined {
    return this.values.get(create) as T | undefined;
  }

  /** Returns what undoes and forgets all that comes after now. Its failures are dropped. */
  mark(): () => void {
    const [count, values] = [this.undos.length, new Map(this.values)];
    return () => {
      const earlier = this.undos.splice(0, count);
      this.end();
      this.undos = earlier;
      this.values = new Map(values);
    };
  }

  /** Undoes all, the latest first. One failure doesn't stop the rest; all are returned. */
  end(): unknown[] {
    const failures: unknown[] = [];
    for (let undo = this.undos.pop(); undo; undo = this.undos.pop()) {
      try {
        undo();
      } catch (error) {
        failures.push(error);
      }
    }
    // Clearing allocates, which a spec that doesn't use moxkit would pay for.
    if (this.values.size > 0) this.values.clear();
    return failures;
  }
}
