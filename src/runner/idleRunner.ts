import type { FileSource } from '../core/files';
import { noop } from '../core/objects';
import { messageOf } from '../core/show';
import { jasmineRunner } from './jasmineRunner';
import type { Runner } from './runner';

/**
 * Wraps a file source so that its errors show a file path instead of a Karma URL. `moxkit check` needs this
 * because its files come from the disk, not from Karma.
 */
const onDisk = (served: FileSource): FileSource => ({
  locate: (path) => path,
  isLargerThan: (path, bytes) => served.isLargerThan(served.locate(path), bytes),
  readBytes: (path) => served.readBytes(served.locate(path)),
  read(path) {
    try {
      return served.read(served.locate(path));
    } catch (error) {
      if (!messageOf(error).includes('answered 404')) throw error;
      throw new Error("there is no such file under the app's roots.", { cause: error });
    }
  },
});

/** A runner that runs no specs. `moxkit check` uses it to load an app and its specs in jsdom. */
export const createIdleRunner = (): Runner => ({
  ...jasmineRunner,
  files: onDisk(jasmineRunner.files),
  isSpy: () => false,
  addMatchers: noop,
  aroundEachSpec: noop,
  declareSuite: noop,
});
