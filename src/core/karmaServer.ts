import { decodeText } from './decodeText';
import type { FileSource } from './files';
import { isAbsoluteUrl } from './url';

// Taken at load, before a spec can fake them.
const PageRequest = globalThis.XMLHttpRequest;
const pageUrl = globalThis.location?.href;

/** U+FFFD in UTF-8. Karma reads a file as UTF-8, and serves this for each byte that isn't. */
const LOST_BYTE = '\xef\xbf\xbd';

function download(url: string): string {
  const request = new PageRequest();
  request.open('GET', url, false);
  // A synchronous request can't ask for bytes. This charset gives one character for each.
  request.overrideMimeType('text/plain; charset=x-user-defined');
  request.send();
  if (request.status === 200) return request.responseText;
  throw new Error(
    `the server answered ${request.status}. ` +
      "Karma serves only what its `files` lists: add { pattern: '…', included: false, nocache: true }.",
  );
}

function decodeServed(served: string): string {
  if (!/[^\t\n\r -~]/.test(served)) return served;
  // A byte-order mark overrules the charset, and then the browser has decoded the file.
  if (/[\x80-\uf77f\uf800-\uffff]/.test(served)) return served;
  let raw = served.replace(/[\uf780-\uf7ff]/g, (c) => String.fromCharCode(c.charCodeAt(0) & 0xff));
  // All that is left of a UTF-16 byte-order mark. The rest is often whole.
  if (raw.startsWith(LOST_BYTE + LOST_BYTE)) raw = raw.slice(2 * LOST_BYTE.length);

  const lostAt = raw.indexOf(LOST_BYTE);
  if (lostAt >= 0) {
    throw new Error(
      `line ${raw.slice(0, lostAt).split('\n').length} is not UTF-8, and Karma has damaged it. ` +
        "Save the file as UTF-8; for UTF-16, adding nocache: true to its pattern in Karma's `files` does too.",
    );
  }
  return decodeText(Uint8Array.from(raw, (character) => character.charCodeAt(0)));
}

export const karmaServer: FileSource = {
  locate(path) {
    if (isAbsoluteUrl(path)) return path;
    const escaped = path.split('/').map(encodeURIComponent).join('/');
    const served = /^(\/|base\/|absolute\/)/.test(path) ? escaped : `base/${escaped}`;
    // From Karma's own page, whatever a spec has since done to the URL or to <base>.
    return new URL(served, pageUrl).href;
  },
  isLargerThan(url, bytes) {
    const request = new PageRequest();
    request.open('GET', url, false);
    // Karma answers 416 for a range past the end.
    request.setRequestHeader('Range', `bytes=${bytes}-${bytes}`);
    request.send();
    return request.status === 206 || request.responseText.length > bytes;
  },
  read: (url) => decodeServed(download(url)),
};
