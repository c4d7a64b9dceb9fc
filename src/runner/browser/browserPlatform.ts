import type { FileSource } from '../../core/files';
import { browserClock } from './browserClock';
import type { Platform } from '../runner';
import { watchBrowserRejections } from './browserRejections';
import { runnerFiles } from './servedFiles';

export const browserPlatform = (files: FileSource = runnerFiles()): Platform => ({
  files,
  clock: browserClock,
  watchRejections: watchBrowserRejections,
});
