import { bytesOf, utf8Of } from '../../core/bytes';
import { decodeText } from '../../core/decodeText';
import { requestNow } from '../../core/requestNow';
import type { FileSource } from '../../core/files';
import { getOrCreate } from '../../core/objects';
import { isAbsoluteUrl } from '../../core/url';

// The URL is saved at load, before a spec can change it.
const runnerUrl = globalThis.location?.href;

/**
 * The UTF-8 bytes of the replacement character, U+FFFD. Karma reads a file as UTF-8, and serves these bytes
 * in place of each invalid byte.
 */
const LOST_BYTE = '\xef\xbf\xbd';

function decodeServed(served: string): string {
  if (!/[^\t\n\r -~]/.test(served)) return served;
  // The file is requested in the `x-user-defined` charset, so each byte arrives as ASCII or as U+F780 to U+F7FF.
  // Any other character means that the browser found a byte-order mark and has already decoded the file.
  if (/[\x80-\uf77f\uf800-\uffff]/.test(served)) return served;
  let raw = served.replace(/[\uf780-\uf7ff]/g, (c) => String.fromCharCode(c.charCodeAt(0) & 0xff));
  // Karma reads a UTF-16 byte-order mark as two invalid bytes. They are dropped, because the rest of the file is
  // often intact.
  if (raw.startsWith(LOST_BYTE + LOST_BYTE)) raw = raw.slice(2 * LOST_BYTE.length);

  const lostAt = raw.indexOf(LOST_BYTE);
  if (lostAt >= 0) {
    throw new Error(
      `line ${raw.slice(0, lostAt).split('\n').length} is not UTF-8, and Karma has damaged it. ` +
        "Save the file as UTF-8; for UTF-16, adding nocache: true to its pattern in Karma's `files` does too.",
    );
  }
  return decodeText(bytesOf(raw));
}

function bytesServed(served: string): Uint8Array {
  // The file is requested in the `x-user-defined` charset, so each byte arrives as ASCII or as U+F780 to U+F7FF.
  // Any other character means that the browser found a byte-order mark and has already decoded the file.
  if (/[\x80-\uf77f\uf800-\uffff]/.test(served)) return utf8Of(served);
  const bytes = bytesOf(served);
  if (served.includes('\uf7ef\uf7bf\uf7bd'))
    throw new Error(
      "Karma has damaged it, as it is not UTF-8. Add nocache: true to its pattern in Karma's `files`.",
    );
  return bytes;
}

/**
 * Reads files from the runner's server. `placesOf` lists the URLs at which a file may be served, and `advice`
 * is shown if it isn't found.
 */
function servedFiles(placesOf: (path: string) => string[], advice: string): FileSource {
  const locations = new Map<string, string>();
  const served = (url: string): string => {
    const { status, responseText } = requestNow('GET', url);
    if (status === 200) return responseText;
    throw new Error(`the server answered ${status}. ${advice}`);
  };
  return {
    locate: (path) =>
      getOrCreate(locations, path, () => {
        if (isAbsoluteUrl(path)) return path;
        // URLs are resolved against the runner's original URL, because a spec may have changed the location or
        // <base>.
        const urls = placesOf(path.split('/').map(encodeURIComponent).join('/')).map(
          (place) => new URL(place, runnerUrl).href,
        );
        return (
          (urls.length > 1 && urls.find((url) => requestNow('HEAD', url).status === 200)) ||
          (urls[0] as string)
        );
      }),
    isLargerThan(url, bytes) {
      // This requests only the byte just past the limit, to avoid a large download. The server answers 206 only
      // if that byte exists.
      const { status, responseText } = requestNow('GET', url, { Range: `bytes=${bytes}-${bytes}` });
      return status === 206 || responseText.length > bytes;
    },
    read: (url) => decodeServed(served(url)),
    readBytes: (url) => bytesServed(served(url)),
  };
}

const karmaFiles = (): FileSource =>
  servedFiles(
    (path) => [/^(\/|base\/|absolute\/)/.test(path) ? path : `base/${path}`],
    "Karma serves only what its `files` lists: add { pattern: '…', included: false, nocache: true }.",
  );

/**
 * Lists the URLs at which jasmine-browser-runner may serve a file. It serves its `specDir` as `/__spec__` and
 * its `srcDir` as `/__src__`. Those folders' names aren't known here, so `a/b.html` is also tried as
 * `b.html`.
 */
function inJasmineFolders(path: string): string[] {
  if (/^(\/|__)/.test(path)) return [path];
  const tails = path.split('/').map((_part, at, parts) => parts.slice(at).join('/'));
  return tails.flatMap((tail) => [`/__spec__/${tail}`, `/__src__/${tail}`]);
}

export const runnerFiles = (): FileSource =>
  '__karma__' in globalThis
    ? karmaFiles()
    : servedFiles(
        inJasmineFolders,
        'jasmine-browser-runner serves only what is in its srcDir and its specDir.',
      );

/**
 * Reads files from Vite's server. Each is requested as raw text, because Vite would otherwise add its own
 * script to an HTML file.
 */
export function viteFiles(): FileSource {
  const files = servedFiles(
    (path) => [`/${path.replace(/^\/+/, '')}`],
    "A path is relative to Vitest's root.",
  );
  return {
    ...files,
    read(url) {
      if (!/\.html?$/.test(url)) return files.read(url);
      const text = /^export default ("(?:[^"\\]|\\.)*")/.exec(files.read(`${url}?import&raw`))?.[1];
      return text ? (JSON.parse(text) as string).replace(/^\uFEFF/, '') : files.read(url);
    },
  };
}
