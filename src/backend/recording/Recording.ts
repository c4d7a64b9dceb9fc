import { decodeText } from '../../core/decodeText';
import { moxError } from '../../core/errors';
import { getOrCreate, isPlainObject, isRecord } from '../../core/objects';
import { parseUrl, type ParsedUrl } from '../../core/url';
import { fieldsOf, isFormData } from '../bodies';
import type { Answer, Headers, Request } from '../http';
import type { Match } from '../Router';
import { withoutSecretParameters, withoutSecrets } from '../secrets';
import type { Entry } from './har';
import { headerOf, requestKey, type Exchange } from './readHar';

const TEXT_TYPE = /^text\/|json|xml|javascript|urlencoded|graphql|yaml/i;
/** These describe the bytes on the wire, which a recording no longer has. */
const OF_THE_WIRE = /^(:|content-(encoding|length)$|transfer-encoding$)/i;

function bodyOf({ content }: Entry['response'], type: string, responseType: unknown): unknown {
  const text = content?.text ?? '';
  if (content?.encoding !== 'base64') return text.replace(/^\uFEFF/, '');
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  if (responseType === 'blob') return new Blob([bytes], { type });
  return TEXT_TYPE.test(type) && responseType !== 'arraybuffer' ? decodeText(bytes) : bytes.buffer;
}

function answerOf({ response }: Exchange, responseType: unknown): Answer {
  if (response.status < 0) return [-1, null];
  const headers: Headers = {};
  for (const { name, value } of Array.isArray(response.headers) ? response.headers : []) {
    const key = String(name).toLowerCase();
    if (!OF_THE_WIRE.test(key)) headers[key] = headers[key] ? `${headers[key]}, ${value}` : value;
  }
  const type = headerOf(response.headers, 'content-type') ?? response.content?.mimeType ?? '';
  if (type) headers['content-type'] = type;
  return [
    response.status,
    bodyOf(response, type, responseType),
    withoutSecrets(headers),
    response.statusText || undefined,
  ];
}

const inOrder = (_key: string, value: unknown): unknown =>
  isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** The same for two bodies that differ only in the order of their fields. */
function bodyKey(body: unknown): string {
  if (typeof body !== 'string') return JSON.stringify(body ?? '', inOrder);
  try {
    return JSON.stringify(JSON.parse(body), inOrder);
  } catch {
    return JSON.stringify(body.includes('=') ? parseUrl(`?${body}`).query : body, inOrder);
  }
}

/** Of a form, the text fields alone: a recording doesn't keep a file's bytes. */
function recordedBody({ sent }: Exchange): unknown {
  if (!/multipart/.test(sent?.mimeType ?? ''))
    return sent?.text ?? sent?.params?.map(({ name, value }) => `${name}=${value}`).join('&');
  const parts = [...(sent?.text ?? '').matchAll(/name="([^"]*)"\r?\n\r?\n([^]*?)\r?\n--/g)].filter(
    ({ input, index }) => input[index - 1] === ' ',
  );
  return Object.fromEntries(parts.map(([, name, value]) => [name, value]));
}

function sentBody(data: unknown): unknown {
  if (!isFormData(data)) return data;
  return Object.fromEntries(Object.entries(fieldsOf(data)).filter(([, value]) => !isRecord(value)));
}

const byBody = new WeakMap<Exchange[], Map<string, Exchange[]>>();

function groupsOf(exchanges: Exchange[]): Map<string, Exchange[]> {
  return getOrCreate(byBody, exchanges, () => {
    const groups = new Map<string, Exchange[]>();
    for (const one of exchanges)
      getOrCreate(groups, bodyKey(recordedBody(one)), () => []).push(one);
    return groups;
  });
}

/** One replay of a recording. It answers what no route does. */
export class Recording {
  private readonly played = new Map<Exchange[], number>();

  constructor(private readonly exchanges: Map<string, Exchange[]>) {}

  methods(): string[] {
    return [...new Set([...this.exchanges.values()].map(([first]) => (first as Exchange).method))];
  }

  labels(): string[] {
    return [...this.exchanges.values()].flatMap(([first]) =>
      !first || first.isAsset ? [] : `${first.method} ${withoutSecretParameters(first.url)}`,
    );
  }

  match(method: string, url: ParsedUrl): Match | undefined {
    const found = this.exchanges.get(requestKey(method, url));
    const handle = (request: Request): Answer =>
      answerOf(this.next(found as Exchange[], request), request.responseType);
    return (
      found && {
        route: { method, pattern: /^/, handle, isConfidential: true },
        params: {},
        order: 0,
      }
    );
  }

  rewind(): void {
    this.played.clear();
  }

  private next(exchanges: Exchange[], { method, url, data }: Request): Exchange {
    const groups = groupsOf(exchanges);
    const group = groups.size === 1 ? exchanges : groups.get(bodyKey(sentBody(data)));
    if (!group) {
      // The bodies aren't shown, as one may hold a password.
      const problem = `the recording has ${method} ${withoutSecretParameters(url)} with ${groups.size} different bodies, and none is the one that was sent.`;
      throw moxError(
        'Facade.replay',
        problem,
        'Send one of those, or answer this request with a resource or with fake.',
      );
    }
    const at = this.played.get(group) ?? 0;
    this.played.set(group, at + 1);
    return group[Math.min(at, group.length - 1)] as Exchange;
  }
}
