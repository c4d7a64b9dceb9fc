import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { decodeText } from '../../core/decodeText';

/**
 * A file's text. One that isn't UTF-8 or UTF-16 is read in `charset`, which its page or its tag
 * has declared. With none, that throws.
 */
export function readSiteText(file: string, charset: string | undefined): string {
  const bytes = readFileSync(file);
  // Node's own decoder is far quicker. A zero byte is a sign of UTF-16.
  if (isUtf8(bytes) && !bytes.includes(0)) return bytes.toString().replace(/^\uFEFF+/, '');
  try {
    return decodeText(bytes);
  } catch (error) {
    if (!charset || /^utf/i.test(charset)) throw error;
    // Without `stream`, some versions of Node take windows-1252 for Latin-1, and lose the euro sign.
    return new TextDecoder(charset).decode(bytes, { stream: true });
  }
}

/** A page in a legacy encoding has its templates in that encoding too. Undefined for any other file. */
export const legacyTemplate = (file: string, charset = 'utf-8'): string | undefined =>
  /\.html?$/i.test(file) && !/^utf/i.test(charset) && !isUtf8(readFileSync(file))
    ? readSiteText(file, charset)
    : undefined;

/** The encoding that a page declares. */
export const declaredCharset = (file: string): string | undefined =>
  /<meta[^>]+charset\s*=\s*["']?([\w-]+)/i.exec(
    readFileSync(file).toString('latin1', 0, 4096),
  )?.[1];
