/** Of a text that has one character for each byte. */
export const bytesOf = (raw: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(raw, (character) => character.charCodeAt(0));

/** By hand, because jsdom has no TextEncoder in some of the versions that test runners bring. */
export function utf8Of(text: string): Uint8Array<ArrayBuffer> {
  const raw = text.replace(/[^\0-\x7f]+/g, (run) =>
    encodeURIComponent(run.replace(/\p{Cs}/gu, '\uFFFD')).replace(/%(..)/g, (_all, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    ),
  );
  return bytesOf(raw);
}
