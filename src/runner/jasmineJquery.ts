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

/** moxkit loads the file itself, because jasmine-jquery's loader throws an unclear error that nothing can catch. */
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
