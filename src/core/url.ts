import { getOwn, setOwn } from './objects';

/** Query parameters as text. A repeated key is an array. */
export type Query = Record<string, string | string[]>;

export interface ParsedUrl {
  /** The path as it is written, without the query and the fragment. */
  path: string;
  /** The path split at `/` and percent-decoded. Trailing slashes are ignored. */
  segments: string[];
  query: Query;
  /** The query keys that have no `=`, such as `debug` in `?debug&a=1`. */
  flags?: string[];
  /** The first segment, key or value with an invalid percent escape, such as `%zz`. */
  malformed?: string;
}

function before(mark: string, text: string): string {
  const at = text.indexOf(mark);
  return at < 0 ? text : text.slice(0, at);
}

export function parseUrl(url: string): ParsedUrl {
  const whole = before('#', `${url}`);
  const path = before('?', whole);
  const segments = path.split('/');
  while (segments.length > 1 && segments[segments.length - 1] === '') segments.pop();
  const parsed: ParsedUrl = { path, segments, query: {} };
  if (path.includes('%')) parsed.segments = segments.map((segment) => decode(segment, parsed));
  if (path.length === whole.length) return parsed;

  for (const pair of whole.slice(path.length + 1).split('&')) {
    if (pair === '') continue;
    const [key = '', ...value] = pair.replace(/\+/g, ' ').split('=');
    if (value.length === 0) (parsed.flags ??= []).push(decode(key, parsed));
    addParameter(parsed.query, decode(key, parsed), decode(value.join('='), parsed));
  }
  return parsed;
}

function decode(text: string, parsed: ParsedUrl): string {
  try {
    return decodeURIComponent(text);
  } catch {
    parsed.malformed ??= text;
    return text;
  }
}

function addParameter(query: Query, key: string, value: string): void {
  const earlier = getOwn(query, key);
  if (Array.isArray(earlier)) earlier.push(value);
  else setOwn(query, key, earlier === undefined ? value : [earlier, value]);
}

/** Joins two parts of a URL with exactly one slash. */
export function joinUrl(base: string, rest: string): string {
  if (rest === '' || rest.startsWith('?')) return base + rest;
  return `${base.replace(/\/+$/, '')}/${rest.replace(/^\/+/, '')}`;
}

export const isAbsoluteUrl = (url: string): boolean => /^([a-z][a-z\d+.-]*:)?\/\//i.test(url);
