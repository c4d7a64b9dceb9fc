import escapeRegExp from 'lodash-es/escapeRegExp';
import { getOwn, setOwn } from '../core/objects';
import { joinUrl, parseUrl, type ParsedUrl, type Query } from '../core/url';

/**
 * A path segment with parameters, such as `{name}.{ext}`. `expression` captures their values, and is omitted
 * if the whole segment is one parameter, such as `{id}`.
 */
interface ParameterSegment {
  names: string[];
  expression?: RegExp;
}

type Segment = string | ParameterSegment;

/** The URLs that a route answers. */
export class PathPattern {
  readonly hasQuery: boolean;

  private constructor(
    readonly label: string,
    private readonly segments: Segment[],
    private readonly query: Query = {},
  ) {
    this.hasQuery = Object.keys(query).length > 0;
  }

  /**
   * Creates a pattern that matches exactly the path of `url`, so `{id}` is plain text and not a parameter. If
   * `url` has query parameters, a request must have them too.
   */
  static literal(url: string): PathPattern {
    const { segments, query } = parseUrl(url);
    return new PathPattern(url, segments, query);
  }

  /** Matches a path in which `{name}` is a parameter, as in `/shops/{id}`. */
  static template(url: string): PathPattern {
    const { segments, query } = parseUrl(url);
    return new PathPattern(url, segments.map(toSegment), query);
  }

  /**
   * Returns a new pattern with `/{name}` appended to the path. Its `match` returns that parameter's value
   * under `key`.
   */
  withParameter(name: string, key = name): PathPattern {
    return new PathPattern(`${this.label.replace(/\/+$/, '')}/{${name}}`, [
      ...this.segments,
      { names: [key] },
    ]);
  }

  followedBy(rest: PathPattern): PathPattern {
    const segments = [...this.segments, ...rest.segments.filter(Boolean)];
    return new PathPattern(joinUrl(this.label, rest.label), segments, {
      ...this.query,
      ...rest.query,
    });
  }

  /** Returns the values of the path parameters, or undefined if the URL doesn't match. */
  match(url: ParsedUrl): Record<string, string> | undefined {
    if (url.segments.length !== this.segments.length) return undefined;
    const params: Record<string, string> = {};
    for (let at = 0; at < this.segments.length; at++) {
      const segment = this.segments[at] as Segment;
      const text = url.segments[at] as string;
      if (typeof segment === 'string') {
        if (segment !== text) return undefined;
        continue;
      }
      if (text === '' || !capture(segment, text, params)) return undefined;
    }
    return !this.hasQuery || includesQuery(url.query, this.query) ? params : undefined;
  }

  /** A sort key that is greater for a more specific pattern: `/users/me` beats `/users/{id}`. */
  get specificity(): string {
    return this.segments
      .map((segment) => (typeof segment === 'string' ? '2' : segment.expression ? '1' : '0'))
      .join('');
  }
}

/** Copies the segment's parameter values from `text` into `params`. Returns false if `text` doesn't match. */
function capture(
  { names, expression }: ParameterSegment,
  text: string,
  params: Record<string, string>,
): boolean {
  if (!expression) {
    setOwn(params, names[0] as string, text);
    return true;
  }
  const found = expression.exec(text);
  if (found) names.forEach((name, at) => setOwn(params, name, found[at + 1]));
  return found !== null;
}

const includesQuery = (query: Query, required: Query): boolean =>
  Object.keys(required).every((key) => String(getOwn(query, key)) === String(required[key]));

function toSegment(text: string): Segment {
  const parts = text.split(/\{([^{}]+)\}/);
  if (parts.length === 1) return text;
  const names = parts.filter((_part, at) => at % 2 === 1);
  const literals = parts.filter((_part, at) => at % 2 === 0);
  if (names.length === 1 && literals.join('') === '') return { names };
  return { names, expression: new RegExp(`^${literals.map(escapeRegExp).join('([^]+)')}$`) };
}
