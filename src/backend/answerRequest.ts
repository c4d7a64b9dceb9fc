import { copyData } from '../core/copyData';
import { messageOf } from '../core/show';
import type { ParsedUrl } from '../core/url';
import type { Faults } from './Faults';
import { parseBody, problem, type Answer, type Headers } from './http';
import { logRequest } from './requestLog';
import type { Match } from './Router';

export interface Incoming {
  method: string;
  url: string;
  parsed: ParsedUrl;
  data: unknown;
  headers: Headers;
}

/** Checks a request, has its route answer it, and logs it. The body of the answer is a copy. */
export function answerRequest(incoming: Incoming, match: Match, faults: Faults): Answer {
  const { method, url, parsed, data, headers } = incoming;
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

  // Copied now, because a handler may change or store what it is given.
  const entry = {
    method,
    url,
    params: copyData(parsed.query),
    data: copyData(body),
    headers,
    status: 0,
  };
  const forced = faults.forced();
  const { path, query } = parsed;
  const answer =
    refusal ??
    (forced && ([forced.status, forced.data, {}, forced.statusText] satisfies Answer)) ??
    match.router.dequeue(method, parsed) ??
    match.route.handle({ method, url, path, pathParams: match.params, query, data, body, headers });

  entry.status = answer[0];
  logRequest(entry);
  return [answer[0], copyData(answer[1]), answer[2], answer[3]];
}
