import escapeRegExp from 'lodash-es/escapeRegExp';
import { getOwn, setOwn } from '../core/objects';
import { parseUrl, type ParsedUrl, type Query } from '../core/url';

/** Literal text, or text with parameters in it. */
type Segment = string | { names: string[]; expression?: RegExp };

/** The URLs that a route answers. */
export class PathPattern {
  private constructor(
    readonly label: string,
    private readonly segments: Segment[],
    private readonly query: Query = {},
  ) {}

  /** Exactly this path: no character in it is special. Any query that it has must be present. */
  static literal(url: string): PathPattern {
    const { segments, query } = parseUrl(url);
    return new PathPattern(url, segments, query);
  }

  /** A path in which `{name}` is a parameter. */
  static template(url: string): PathPattern {
    const { segments, query } = parseUrl(url);
    return new PathPattern(url, segments.map(toSegment), query);
  }

  /** This path, a parameter, and then `rest` as literal text. */
  withParameter(name: string, rest = ''): PathPattern {
    const tail = rest.replace(/^\/+/, '');
    const { segments, query } = parseUrl(tail);
    return new PathPattern(
      `${this.label.replace(/\/+$/, '')}/{${name}}${tail && `/${tail}`}`,
      [...this.segments, { names: [name] }, ...segments.filter(Boolean)],
      query,
    );
  }

  /** The parameters, if the URL matches. */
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
      const values = segment.expression ? segment.expression.exec(text)?.slice(1) : [text];
      if (!values || text === '') return undefined;
      segment.names.forEach((name, index) => setOwn(params, name, values[index]));
    }
    return includesQuery(url.query, this.query) ? params : undefined;
  }

  /** Text that sorts later for a more exact pattern. Literal segments count first, left to right. */
  get exactness(): string {
    return this.segments
      .map((segment) => (typeof segment === 'string' ? '2' : segment.expression ? '1' : '0'))
      .join('');
  }

  get hasQuery(): boolean {
    return Object.keys(this.query).length > 0;
  }
}

export const includesQuery = (query: Query, required: Query): boolean =>
  Object.keys(required).every((key) => String(getOwn(query, key)) === String(required[key]));

function toSegment(text: string): Segment {
  const parts = text.split(/\{([^{}]+)\}/);
  if (parts.length === 1) return text;
  const names = parts.filter((_part, at) => at % 2 === 1);
  const literals = parts.filter((_part, at) => at % 2 === 0);
  if (names.length === 1 && literals.join('') === '') return { names };
  return { names, expression: new RegExp(`^${literals.map(escapeRegExp).join('([^]+)')}$`) };
}
