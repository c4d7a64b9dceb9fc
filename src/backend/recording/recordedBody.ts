import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { bytesOf } from '../../core/bytes';
import { loadCompression } from '../../core/large';
import { headerOf, type HarEntry } from './har';

type HarResponse = HarEntry['response'];

/** Reads a file from the folder of the HAR file. */
export type ReadBeside = (name: string) => Uint8Array;

const SAVE_BODIES =
  'Save the recording with its bodies: "Save all as HAR with content" in a browser, or content: \'embed\' in Playwright.';

/** Whether the response's body was left out of the HAR file. A response that is known to be empty doesn't count. */
export function lacksBody(method: string, { status, content, headers }: HarResponse): boolean {
  if (content?.text || content?._file || method === 'HEAD' || [204, 205].includes(status))
    return false;
  const size =
    content?.size ??
    (typeof content?.text !== 'string' ? Number(headerOf(headers, 'content-length') ?? 0) : 0);
  return (
    status === 304 || size > 0 || (size < 0 && status < 300 && typeof content?.text !== 'string')
  );
}

const fromBase64 = (text: string): string => atob(text);
const fromHex = (text: string): string =>
  text.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)));

/**
 * Returns the chunks of a body that is a JSON array of strings, or undefined for any other body. Polly.js
 * saves a compressed body in that form.
 */
function chunksOf(text: string): string[] | undefined {
  const list: unknown = text.startsWith('["') && attempt(() => JSON.parse(text) as unknown);
  return Array.isArray(list) && list.every((one) => typeof one === 'string') ? list : undefined;
}

function decoded({ content, headers }: HarResponse): string | Uint8Array {
  const { encoding, _isBinary } = content ?? {};
  const text = content?.text ?? '';
  const compression = headerOf(headers, 'content-encoding')?.toLowerCase();
  const chunks = chunksOf(text);
  const isHex =
    /^[\da-f]+$/i.test(chunks?.join('') ?? text) &&
    (_isBinary || (!!compression && /^1f8b08/i.test(chunks?.[0] ?? '')));
  const isBase64 = encoding === 'base64' || (!!compression && !!chunks?.[0]?.startsWith('H4sI'));
  if (!isHex && !isBase64) return text.replace(/^\uFEFF/, '');
  const raw = attempt(() => (chunks ?? [text]).map(isHex ? fromHex : fromBase64).join(''));
  if (isError(raw)) throw new Error('its body is marked as base64, but is something else.');
  const bytes = bytesOf(raw);
  const isGzip = !!compression && raw.startsWith('\x1f\x8b');
  if (!isGzip && !(chunks && compression && compression !== 'identity')) return bytes;
  if (!isGzip && compression !== 'deflate')
    throw new Error(
      `its body is compressed with ${compression}, and only gzip and deflate can be read. Record with the header Accept-Encoding: gzip.`,
    );
  const { gunzipSync, unzlibSync } = loadCompression();
  const whole = attempt(() => (isGzip ? gunzipSync : unzlibSync)(bytes));
  if (isError(whole)) throw new Error(`its compressed body is damaged: ${whole.message}.`);
  return whole;
}

/**
 * Returns the body of a recorded response, as text or as bytes. Throws if the body was not saved or can't be
 * decoded.
 */
export function recordedBody(
  method: string,
  response: HarResponse,
  readBeside?: ReadBeside,
): string | Uint8Array {
  if (lacksBody(method, response)) throw new Error(`its body was not saved. ${SAVE_BODIES}`);
  const { text, _file: file } = response.content ?? {};
  if (text || !file) return decoded(response);
  const isBeside = !/^[/\\]|:|(^|[/\\])\.\.([/\\]|$)/.test(file);
  const bytes = readBeside && isBeside ? attempt(() => readBeside(file)) : undefined;
  if (bytes && !isError(bytes)) return bytes;
  const cause =
    bytes?.message ??
    (isBeside
      ? 'the recording was given as an object, and not by its name.'
      : "that is outside the recording's folder.");
  throw new Error(`its body is in the file ${file}, which can't be read: ${cause}\n${SAVE_BODIES}`);
}
