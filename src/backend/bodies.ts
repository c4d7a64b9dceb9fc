import { isMatcher, matches } from '../core/matches';
import { hasOwn, isObject, isPlainObject, tagOf, type Bag } from '../core/objects';
import { requestNow } from '../core/requestNow';

export const isBlob = (value: unknown): value is File => ['Blob', 'File'].includes(tagOf(value));
export const isFormData = (value: unknown): value is FormData => tagOf(value) === 'FormData';

/** Converts a FormData to an object. A field that is repeated becomes an array. */
export const fieldsOf = (form: FormData): Bag =>
  Object.fromEntries(
    [...new Set(form.keys())].map((name) => {
      const values = form.getAll(name);
      return [name, values.length === 1 ? values[0] : values];
    }),
  );

/**
 * Reads a blob synchronously, as a string with one character for each byte. `blob.text()` is asynchronous,
 * and a matcher can't wait for it.
 */
export function contentOf(blob: Blob): string {
  // jsdom keeps the bytes on an internal object, under a symbol key.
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
    // The file can't be read. Its modification time is used instead, so that two unreadable files don't always
    // compare equal.
    return `unread, from ${String((blob as File).lastModified)}`;
  }
}

/**
 * Converts a request body to plain data that can be compared and printed. Keys that start with `$$` are
 * dropped, as in `$http`. A FormData becomes its fields, and a file becomes its name, type and content.
 * Matchers such as `jasmine.any()` are left unchanged.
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

/**
 * Compares a value in a request body with the expected value. An asymmetric matcher gets the unconverted
 * value, so that `jasmine.any(File)` works.
 */
export const bodyValueMatches = (actual: unknown, expected: unknown, equals = matches): boolean =>
  isMatcher(expected) ? equals(actual, expected) : equals(comparable(actual), comparable(expected));
