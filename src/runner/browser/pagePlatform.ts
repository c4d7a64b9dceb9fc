import type { FileSource } from '../../core/files';
import { pageClock } from '../pageClock';
import type { Platform } from '../runner';
import { watchPageRejections } from './pageRejections';
import { pageFiles } from './servedFiles';

export const pagePlatform = (files: FileSource = pageFiles()): Platform => ({
  files,
  clock: pageClock,
  watchRejections: watchPageRejections,
});
