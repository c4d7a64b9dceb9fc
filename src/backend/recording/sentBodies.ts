import isEqual from 'lodash-es/isEqual';
import union from 'lodash-es/union';
import { getOwn, isPlainObject, isRecord } from '../../core/objects';
import { parseUrl } from '../../core/url';
import { fieldsOf, isFormData } from '../bodies';
import type { Exchange } from './readHar';

function parsed(body: unknown): unknown {
  if (typeof body !== 'string') return body ?? '';
  try {
    return JSON.parse(body);
  } catch {
    return body.includes('=') ? parseUrl(`?${body}`).query : body;
  }
}

/**
 * Parses the body of a recorded request. For a multipart form it returns only the text fields, because a HAR
 * file doesn't keep uploaded files.
 */
export function recordedRequestBody({ sent }: Exchange): unknown {
  if (!/multipart/.test(sent?.mimeType ?? ''))
    return parsed(
      sent?.text ?? sent?.params?.map(({ name, value }) => `${name}=${value}`).join('&'),
    );
  const parts = [...(sent?.text ?? '').matchAll(/name="([^"]*)"\r?\n\r?\n([^]*?)\r?\n--/g)].filter(
    ({ input, index }) => input[index - 1] === ' ',
  );
  return Object.fromEntries(parts.map(([, name, value]) => [name, value]));
}

/**
 * Parses the body that the app has just sent, so that it can be compared with the result of
 * `recordedRequestBody`.
 */
export function liveRequestBody(data: unknown): unknown {
  if (!isFormData(data)) return parsed(data);
  return Object.fromEntries(Object.entries(fieldsOf(data)).filter(([, value]) => !isRecord(value)));
}

/** Builds a lookup key for a request body. The order of the fields and the `ignored` fields don't affect the key. */
export const bodyKey = (body: unknown, ignored: readonly string[]): string =>
  JSON.stringify(body, (_key, value: unknown) =>
    isPlainObject(value)
      ? Object.fromEntries(
          Object.entries(value)
            .filter(([key]) => !ignored.includes(key))
            .sort(([a], [b]) => (a < b ? -1 : 1)),
        )
      : value,
  );

/** The names of the fields, at any depth, in which two bodies or two queries differ. */
export function differingFields(one: unknown, other: unknown, name?: string): string[] {
  if (isEqual(one, other)) return [];
  const areLists = Array.isArray(one) && Array.isArray(other) && one.length === other.length;
  if (areLists) return union(...one.map((item, at) => differingFields(item, other[at], name)));
  if (!isPlainObject(one) || !isPlainObject(other)) return name === undefined ? [] : [name];
  const keys = union(Object.keys(one), Object.keys(other));
  return union(...keys.map((key) => differingFields(getOwn(one, key), getOwn(other, key), key)));
}
