/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark. Throws for anything else, because a legacy
 * encoding such as Windows-1252 can't be detected reliably.
 */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // JSON and HTML start with an ASCII character. In UTF-16, one of that character's two bytes is zero.
  const isBigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const isLittleEndian = (first === 0xff && second === 0xfe) || second === 0;
  const text = isBigEndian || isLittleEndian ? fromUtf16(bytes, isLittleEndian) : fromUtf8(bytes);
  if (text.includes('\0')) throw new Error('it is not UTF-8 or UTF-16 text. Save it as UTF-8.');
  return text.replace(/^\uFEFF+/, '');
}

// Decodes UTF-16 by hand, because the jsdom of some test runners has no TextDecoder.
function fromUtf16(bytes: Uint8Array, isLittleEndian: boolean): string {
  if (bytes.length % 2) throw new Error('it is UTF-16 text that has been cut short.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length; at += 2) {
    text += String.fromCharCode(view.getUint16(at, isLittleEndian));
  }
  return text;
}

/**
 * Bytes are passed to `String.fromCharCode` in chunks of this size, because engines limit the number of
 * arguments in a call.
 */
const CHUNK_SIZE = 8192;

function fromUtf8(bytes: Uint8Array): string {
  let raw = '';
  for (let at = 0; at < bytes.length; at += CHUNK_SIZE)
    raw += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHUNK_SIZE));
  return raw.replace(/[\x80-\xff]+/g, (run: string, at: number) => {
    try {
      return decodeURIComponent(run.replace(/[^]/g, (c) => `%${c.charCodeAt(0).toString(16)}`));
    } catch {
      const line = raw.slice(0, at).split('\n').length;
      throw new Error(`line ${line} is not UTF-8 or UTF-16 text. Save the file as UTF-8.`);
    }
  });
}
