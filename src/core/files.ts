import { decodeText } from './decodeText';
import { moxError } from './errors';
import { getOrCreate } from './objects';
import { messageOf } from './show';

/** Reads the project's files. Karma serves them over HTTP, and the Node runners read them from disk. */
export interface FileSource {
  /** The URL or full path of a file, given its path in the project. */
  locate(path: string): string;
  /** Checks a file's size without reading the file. */
  isLargerThan(location: string, bytes: number): boolean;
  /** Returns the file's text. Throws an error that says why if the file can't be read. */
  read(location: string): string;
  readBytes(location: string): Uint8Array;
}

const texts = new Map<string, string>();

function reading(call: string, location: string, read: () => string): string {
  try {
    return read();
  } catch (error) {
    throw moxError(call, `can't read ${location}: ${messageOf(error)}`);
  }
}

/** Returns a file's text, which is cached for the whole test run. */
export function readText(
  call: string,
  source: FileSource,
  path: string,
  mostBytes?: number,
): string {
  const location = source.locate(path);
  return getOrCreate(texts, location, () =>
    reading(call, location, () => {
      if (mostBytes && source.isLargerThan(location, mostBytes))
        throw new Error(`it is larger than ${mostBytes / 2 ** 20} MB.`);
      return source.read(location);
    }),
  );
}

export const decodeFile = (call: string, location: string, bytes: Uint8Array): string =>
  reading(call, location, () => decodeText(bytes));

export function parseJsonFile(call: string, location: string, text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF+/, ''));
  } catch (error) {
    const cause = text.trim() === '' ? 'the file is empty.' : messageOf(error);
    throw moxError(call, `${location} is not valid JSON: ${cause}`);
  }
}
