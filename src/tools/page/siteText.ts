import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { decodeText } from '../../core/decodeText';

/**
 * Reads a text file. A file that isn't UTF-8 or UTF-16 is decoded with the legacy encoding `charset`, such as
 * `windows-1252`. Throws if such a file has no legacy `charset`.
 */
export function readSiteText(file: string, charset: string | undefined): string {
  const bytes = readFileSync(file);
  // `Buffer.toString` is much faster than `decodeText`, so it is used for plain UTF-8. A file with a zero byte
  // is probably UTF-16, and goes to `decodeText`.
  if (isUtf8(bytes) && !bytes.includes(0)) return bytes.toString().replace(/^\uFEFF+/, '');
  try {
    return decodeText(bytes);
  } catch (error) {
    if (!charset || /^utf/i.test(charset)) throw error;
    // Without `stream`, some versions of Node decode windows-1252 as Latin-1, and lose the euro sign.
    return new TextDecoder(charset).decode(bytes, { stream: true });
  }
}

/**
 * Decodes an HTML file that isn't UTF-8, using the page's legacy `charset`. Returns undefined if
 * the file needs no such decoding.
 */
export const legacyTemplate = (file: string, charset = 'utf-8'): string | undefined =>
  /\.html?$/i.test(file) && !/^utf/i.test(charset) && !isUtf8(readFileSync(file))
    ? readSiteText(file, charset)
    : undefined;

/** Returns the encoding in a page's `<meta>` tag. */
export const declaredCharset = (file: string): string | undefined =>
  /<meta[^>]+charset\s*=\s*["']?([\w-]+)/i.exec(
    readFileSync(file).toString('latin1', 0, 4096),
  )?.[1];
