import { defineLazy, defineValue, getOrCreate, hasOwn, type Bag } from '../core/objects';
import { state } from '../runner/specState';

/** The mocks of one injector. */
class Registry {
  /** What users see as `mox.get`. */
  readonly mocks: Bag = {};
  /** Maps each mock that hasn't been built yet to the callbacks that are waiting for it. */
  private readonly unbuilt = new Map<string, ((mock: unknown) => void)[]>();

  has(name: string): boolean {
    return hasOwn(this.mocks, name);
  }

  add<T>(name: string, mock: T): T {
    defineValue(this.mocks, name, mock);
    const waiting = this.unbuilt.get(name) ?? [];
    this.unbuilt.delete(name);
    for (const use of waiting) use(mock);
    return mock;
  }

  /** Adds a mock to `mox.get`, to be built on first access. */
  expect(name: string, get: () => unknown): void {
    getOrCreate(this.unbuilt, name, () => []);
    defineLazy(this.mocks, name, () => this.add(name, get()));
  }

  /**
   * Calls `use` with a mock as soon as the mock is built, before it is injected anywhere. If it is built
   * already, `use` is called now.
   */
  whenBuilt(name: string, use: (mock: unknown) => void): void {
    const waiting = this.unbuilt.get(name);
    if (waiting) waiting.push(use);
    else use(this.mocks[name]);
  }

  buildAll(): void {
    for (const name of this.unbuilt.keys()) void this.mocks[name];
  }
}

const createRegistry = (): Registry => new Registry();

export const registry = (): Registry => state.shared.value(createRegistry);
