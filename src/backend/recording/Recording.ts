import minBy from 'lodash-es/minBy';
import union from 'lodash-es/union';
import { decodeText } from '../../core/decodeText';
import { moxError } from '../../core/errors';
import { getOrCreate } from '../../core/objects';
import { messageOf, quoted } from '../../core/show';
import { parseUrl, type ParsedUrl } from '../../core/url';
import { utf8Of } from '../../core/bytes';
import type { Answer, Headers, Request } from '../http';
import { REDIRECTS } from '../redirects';
import type { RouteMatch } from '../Router';
import { withoutSecretParameters, withoutSecrets } from '../secrets';
import { headerOf } from './har';
import { byRequest, requestKey, type Exchange } from './readHar';
import { recordedBody, type ReadBeside } from './recordedBody';
import { bodyKey, liveRequestBody, recordedRequestBody, differingFields } from './sentBodies';

const CALL = 'Facade.replay';
const TEXT_TYPE = /^text\/|json|xml|javascript|urlencoded|graphql|yaml/i;
/**
 * These headers describe how the body was transferred. They are dropped, because the replayed body is already
 * decoded.
 */
const TRANSFER_HEADER = /^(:|content-(encoding|length)$|transfer-encoding$)/i;

export interface RecordingSource {
  exchanges: Exchange[];
  /** The file's name, if the recording was read from one. */
  name?: string;
  readBeside?: ReadBeside;
}

function asResponseType(body: string | Uint8Array, type: string, responseType: unknown): unknown {
  const isBinary = responseType === 'blob' || responseType === 'arraybuffer';
  if (!isBinary && (typeof body === 'string' || body.length === 0)) return String(body);
  const bytes = typeof body === 'string' ? utf8Of(body) : Uint8Array.from(body);
  if (responseType === 'blob') return new Blob([bytes], { type });
  return TEXT_TYPE.test(type) && !isBinary ? decodeText(bytes) : bytes.buffer;
}

function answerOf(
  { method, response }: Exchange,
  responseType: unknown,
  readBeside?: ReadBeside,
): Answer {
  if (response.status < 0) return [-1, null];
  const location = response.redirectURL || headerOf(response.headers, 'location');
  if (location && REDIRECTS.includes(response.status)) return [response.status, '', { location }];
  const headers: Headers = {};
  for (const { name, value } of Array.isArray(response.headers) ? response.headers : []) {
    const key = String(name).toLowerCase();
    // A response to HEAD keeps `content-length`, because clients send HEAD to learn the size.
    if (!TRANSFER_HEADER.test(key) || (method === 'HEAD' && key === 'content-length'))
      headers[key] = headers[key] ? `${headers[key]}, ${value}` : value;
  }
  const type = headerOf(response.headers, 'content-type') ?? response.content?.mimeType ?? '';
  if (type) headers['content-type'] = type;
  const body = asResponseType(recordedBody(method, response, readBeside), type, responseType);
  return [response.status, body, withoutSecrets(headers), response.statusText || undefined];
}

/**
 * Caches each recording's requests, grouped by method and URL. Specs share the cache, because grouping a
 * large recording is slow and no spec changes a recording.
 */
const indexes = new WeakMap<Exchange[], Map<string, Map<string, Exchange[]>>>();
const byBody = new WeakMap<Exchange[], Map<string, Exchange[]>>();

/** Replays the responses of a HAR file, for the requests that no route matches. */
export class Recording {
  private readonly played = new Map<Exchange[], number>();
  private readonly exchanges: Map<string, Exchange[]>;

  constructor(
    private readonly source: RecordingSource,
    private readonly ignored: readonly string[],
  ) {
    const known = getOrCreate(indexes, source.exchanges, () => new Map());
    this.exchanges = getOrCreate(known, JSON.stringify(ignored), () =>
      byRequest(source.exchanges, ignored),
    );
  }

  methods(): string[] {
    return [...new Set(this.source.exchanges.map(({ method }) => method))];
  }

  labels(): string[] {
    return [...this.exchanges.values()].flatMap(([first]) =>
      !first || first.isAsset ? [] : `${first.method} ${withoutSecretParameters(first.url)}`,
    );
  }

  match(method: string, url: ParsedUrl): RouteMatch | undefined {
    const found = this.exchanges.get(requestKey(method, url, this.ignored));
    const handle = (request: Request): Answer =>
      this.answer(this.next(found as Exchange[], request), request);
    return (
      found && {
        route: { method, pattern: /^/, handle, isConfidential: true },
        params: {},
        order: 0,
      }
    );
  }

  /**
   * Suggests the `ignore` option of `Facade.replay`, if a request differs from a recorded request only in its
   * query.
   */
  adviceFor(method: string, url: ParsedUrl): string | undefined {
    const pathOf = (name: string, one: ParsedUrl): string =>
      requestKey(name, { ...one, query: {} });
    const queries = this.source.exchanges.flatMap((one) => {
      const recorded = parseUrl(one.url);
      return pathOf(one.method, recorded) === pathOf(method, url) ? [recorded.query] : [];
    });
    return this.suggestIgnore(url.query, queries);
  }

  rewind(): void {
    this.played.clear();
  }

  private suggestIgnore(sent: unknown, recorded: unknown[]): string | undefined {
    const gaps = recorded.map((one) =>
      differingFields(sent, one).filter((name) => !this.ignored.includes(name)),
    );
    const names = minBy(
      gaps.filter(({ length }) => length > 0),
      'length',
    );
    if (!names) return undefined;
    const har = this.source.name === undefined ? 'har' : quoted(this.source.name);
    const list = union(this.ignored, names).map(quoted).join(', ');
    return `An entry differs only in ${names.join(' and ')}. If that changes each time, leave it out of the match:\n  ${CALL}(${har}, { ignore: [${list}] })`;
  }

  private answer(exchange: Exchange, { responseType }: Request): Answer {
    try {
      return answerOf(exchange, responseType, this.source.readBeside);
    } catch (error) {
      const { at, method, url } = exchange;
      throw moxError(
        CALL,
        `entry ${at}, ${method} ${withoutSecretParameters(url)}, can't be replayed: ${messageOf(error)}`,
      );
    }
  }

  private next(exchanges: Exchange[], { method, url, data }: Request): Exchange {
    const groups = getOrCreate(byBody, exchanges, () => {
      const all = new Map<string, Exchange[]>();
      for (const one of exchanges)
        getOrCreate(all, bodyKey(recordedRequestBody(one), this.ignored), () => []).push(one);
      return all;
    });
    const group =
      groups.size === 1 ? exchanges : groups.get(bodyKey(liveRequestBody(data), this.ignored));
    if (!group) {
      // The message doesn't show the bodies, because they may contain a password.
      const problem = `the recording has ${method} ${withoutSecretParameters(url)} with ${groups.size} different bodies, and none is the one that was sent.`;
      throw moxError(
        CALL,
        problem,
        'Send one of those, or answer this request with a resource or with fake.',
        this.suggestIgnore(liveRequestBody(data), exchanges.map(recordedRequestBody)),
      );
    }
    const at = this.played.get(group) ?? 0;
    this.played.set(group, at + 1);
    return group[Math.min(at, group.length - 1)] as Exchange;
  }
}
