import type { FileSource } from '../core/files';
import { noop } from '../core/objects';
import { messageOf } from '../core/show';
import { jasmineRunner } from './jasmineRunner';
import type { Runner } from './runner';

/** The page's server is the disk, so a failure names the path, and not a URL of Karma's. */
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

/** For `moxkit check` in jsdom, which loads an app and its specs with no test runner, and runs none of them. */
export const createIdleRunner = (): Runner => ({
  ...jasmineRunner,
  files: onDisk(jasmineRunner.files),
  isSpy: () => false,
  addMatchers: noop,
  aroundEachSpec: noop,
  declareSuite: noop,
});
