/** Converts a binary string, such as the result of `atob`, to bytes. */
export const bytesOf = (raw: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(raw, (character) => character.charCodeAt(0));

/** Encodes UTF-8 by hand, because the jsdom of some test runners has no TextEncoder. */
export function utf8Of(text: string): Uint8Array<ArrayBuffer> {
  const raw = text.replace(/[^\0-\x7f]+/g, (run) =>
    encodeURIComponent(run.replace(/\p{Cs}/gu, '\uFFFD')).replace(/%(..)/g, (_all, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    ),
  );
  return bytesOf(raw);
}
