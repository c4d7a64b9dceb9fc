import STATUS_TEXTS from 'statuses/codes.json';
import { copyData } from '../core/copyData';
import { isThenable } from '../core/objects';
import { messageOf } from '../core/show';
import type { ParsedUrl } from '../core/url';
import { takeCookies } from './cookies';
import type { Faults } from './Faults';
import {
  caseInsensitive,
  parseBody,
  problem,
  type Answer,
  type MaybeAsyncAnswer,
  type Headers,
} from './http';
import { logRequest, type LoggedRequest } from './requestLog';
import type { RouteMatch } from './Router';
import { withoutSecrets } from './secrets';

export interface IncomingRequest {
  method: string;
  url: string;
  parsed: ParsedUrl;
  data: unknown;
  headers: Headers;
  responseType?: unknown;
}

function finish(entry: LoggedRequest, given: Answer): Answer {
  const answer = takeCookies(given, entry.url);
  const status = (entry.status = answer[0]);
  logRequest(entry);
  return [
    status,
    copyData(answer[1]),
    answer[2],
    answer[3] ?? (STATUS_TEXTS as Record<string, string>)[status],
  ];
}

/**
 * Validates a request, gets the response from its route, and logs both. The response's body is a copy, so the
 * app can't change the stored data.
 */
export function answerRequest(
  incoming: IncomingRequest,
  match: RouteMatch,
  faults?: Faults,
): MaybeAsyncAnswer {
  const { method, url, parsed, data, responseType } = incoming;
  const headers = caseInsensitive(incoming.headers);
  let body = data;
  let refusal: Answer | undefined;
  try {
    body = parseBody(data, headers);
  } catch (error) {
    refusal = problem(400, `The body is not valid JSON: ${messageOf(error)}`);
  }
  if (parsed.malformed !== undefined) {
    refusal = problem(400, `The URL has a malformed percent escape in "${parsed.malformed}".`);
  }

  // The query and the body are copied for the log before the handler runs, because the handler may change them.
  const entry = {
    method,
    url,
    params: copyData(parsed.query),
    data: copyData(body),
    headers: match.route.isConfidential ? withoutSecrets(headers) : headers,
    status: 0,
  };
  const forced = faults?.forced();
  const { path, query } = parsed;
  const answer =
    refusal ??
    (forced && ([forced.status, forced.data, {}, forced.statusText] satisfies Answer)) ??
    match.router?.dequeue(method, parsed) ??
    match.route.handle({
      method,
      url,
      path,
      pathParams: match.params,
      query,
      data,
      body,
      headers,
      responseType,
    });
  return isThenable(answer)
    ? answer.then((later) => finish(entry, later as Answer))
    : finish(entry, answer);
}
