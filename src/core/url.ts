import { getOwn, setOwn } from './objects';

/** Query parameters as text. A repeated key is an array. */
export type Query = Record<string, string | string[]>;

export interface ParsedUrl {
  /** As written, without the query and the fragment. */
  path: string;
  /** The path's decoded parts. A trailing slash adds none. */
  segments: string[];
  query: Query;
  /** The first part with a broken percent escape. It is left undecoded. */
  malformed?: string;
}

export function parseUrl(url: string): ParsedUrl {
  const [, path = '', search = ''] = /^([^?#]*)(?:\?([^#]*))?/.exec(url) ?? [];
  const parsed: ParsedUrl = { path, segments: [], query: {} };
  const decode = (text: string): string => {
    if (!text.includes('%')) return text;
    try {
      return decodeURIComponent(text);
    } catch {
      parsed.malformed ??= text;
      return text;
    }
  };

  parsed.segments = path.split('/').map(decode);
  while (parsed.segments.length > 1 && parsed.segments[parsed.segments.length - 1] === '') {
    parsed.segments.pop();
  }
  for (const pair of search.split('&')) {
    if (pair === '') continue;
    const [key = '', ...value] = pair.replace(/\+/g, ' ').split('=');
    addParameter(parsed.query, decode(key), decode(value.join('=')));
  }
  return parsed;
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
