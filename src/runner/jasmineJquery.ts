import { hasOwn, type Bag } from '../core/objects';
import { joinUrl } from '../core/url';
import type { Fixtures } from './runner';

interface FixtureStore {
  fixturesPath: string;
  fixturesCache_: Bag;
}

interface WithJasmineJquery {
  jQuery?: unknown;
  getFixtures(): FixtureStore;
  getJSONFixtures(): FixtureStore;
}

declare const getJSONFixture: (file: string) => unknown;

/**
 * Returns a fixture from jasmine-jquery's cache, and loads it with `load` if it is missing. jasmine-jquery's
 * own loader is avoided, because it throws an unclear error that can't be caught.
 */
function fromStore<T>(store: FixtureStore, file: string, load: (path: string) => T): T {
  const cache = store.fixturesCache_;
  if (!hasOwn(cache, file)) cache[file] = load(joinUrl(store.fixturesPath, file));
  return cache[file] as T;
}

/** The fixture folders and caches of jasmine-jquery, if it is loaded. */
export function jasmineJquery(): Fixtures | undefined {
  const host = jasmine as unknown as WithJasmineJquery;
  if (!host.jQuery) return undefined;
  return {
    readJson: (file, load) =>
      jasmine.isSpy(getJSONFixture)
        ? getJSONFixture(file)
        : fromStore(host.getJSONFixtures(), file, load),
    readHtml: (file, load) => fromStore(host.getFixtures(), file, load),
  };
}
