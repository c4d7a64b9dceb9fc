import { isMatcher, matches } from '../core/matches';
import { hasOwn, isObject, isPlainObject, tagOf, type Bag } from '../core/objects';
import { requestNow } from '../core/requestNow';

export const isBlob = (value: unknown): value is File => ['Blob', 'File'].includes(tagOf(value));
export const isFormData = (value: unknown): value is FormData => tagOf(value) === 'FormData';

/** The fields of a form. A name that comes more than once gives an array. */
export const fieldsOf = (form: FormData): Bag =>
  Object.fromEntries(
    [...new Set(form.keys())].map((name) => {
      const values = form.getAll(name);
      return [name, values.length === 1 ? values[0] : values];
    }),
  );

/** Reads a blob's bytes as a string. Blobs have no synchronous reader, but a comparison can't wait. */
export function contentOf(blob: Blob): string {
  // jsdom keeps the bytes on an inner object.
  for (const key of Object.getOwnPropertySymbols(blob)) {
    const inner = Reflect.get(blob, key) as Bag | undefined;
    const bytes = (inner?._bytes ?? inner?._buffer) as Uint8Array | undefined;
    if (bytes) return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  }
  try {
    const url = URL.createObjectURL(blob);
    const request = requestNow('GET', url);
    URL.revokeObjectURL(url);
    return request.responseText;
  } catch {
    // Two files that can't be read are not known to be the same.
    return `unread, from ${String((blob as File).lastModified)}`;
  }
}

/**
 * A body as it arrives, in a form that can be compared and shown: JSON without `$$` keys, a form by
 * its fields, and a file by its name, type and content. Asymmetric matchers stay whole.
 */
export function comparable(data: unknown): unknown {
  if (!isObject(data) || isMatcher(data)) return typeof data === 'function' ? undefined : data;
  if (isFormData(data)) return { FormData: comparable(fieldsOf(data)) };
  if (isBlob(data))
    return { File: { name: data.name ?? 'blob', type: data.type, content: contentOf(data) } };
  if (Array.isArray(data)) return data.map((item) => comparable(item) ?? null);
  if (!isPlainObject(data) || hasOwn(data, 'toJSON')) {
    const json = angular.toJson(data) as string | undefined;
    return json && JSON.parse(json);
  }
  const entries = Object.entries(data).map(([key, value]) => [key, comparable(value)] as const);
  return Object.fromEntries(
    entries.filter(([key, value]) => value !== undefined && !key.startsWith('$$')),
  );
}

/** Whether a value in a body is the expected one. A matcher gets the value itself, such as a File. */
export const arrivesAs = (actual: unknown, expected: unknown, equals = matches): boolean =>
  isMatcher(expected) ? equals(actual, expected) : equals(comparable(actual), comparable(expected));
