import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeText } from '../../core/decodeText';
import type { FileSource } from '../../core/files';

export const diskFiles: FileSource = {
  locate: (path) => resolve(path),
  isLargerThan: (path, bytes) => (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > bytes,
  read(path) {
    try {
      return decodeText(readFileSync(path));
    } catch (error) {
      if ((error as { code?: string }).code !== 'ENOENT') throw error;
      const hint = 'A path is relative to the folder that the runner was started in.';
      throw new Error(`there is no such file. ${hint}`, { cause: error });
    }
  },
};
