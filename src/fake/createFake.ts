import type { IHttpBackendService, ITimeoutService } from 'angular';
import {
  isStatus,
  requireMethod,
  toAnswer,
  whenReady,
  type Answer,
  type MaybeAsyncAnswer,
  type Headers,
  type Request,
} from '../backend/http';
import { PathPattern } from '../backend/pattern';
import { Router, type Route } from '../backend/Router';
import { serverFor } from '../backend/Server';
import { moxError, requireName, suggest, wrongArgument } from '../core/errors';
import { hasOwn, isFunction, isRecord } from '../core/objects';
import { joinUrl, type Query } from '../core/url';
import type { FakeConfig } from './FakeConfigProvider';

export interface FakeRequest {
  method: string;
  /** The URL without its query. */
  url: string;
  originalUrl: string;
  /** The body as sent. */
  data: unknown;
  /** The body, parsed if it is JSON. */
  body: unknown;
  headers: Headers;
  params: { path: Record<string, string>; query: Query } & Record<string, string>;
}

export interface FakeResponse {
  send(status?: number, body?: unknown, headers?: Headers, statusText?: string): Answer;
}

export type FakeAnswer =
  number | Answer | ((request: FakeRequest, response: FakeResponse) => unknown);

export interface FakeEndpoint {
  /** Defines the response for each HTTP method, as in `{ get: [200, body], delete: 403 }`. */
  when(answers: Record<string, FakeAnswer>): FakeEndpoint;
}

/**
 * Declares a fake endpoint for a URL pattern. Call `when` on the result to define its responses.
 *
 * @example
 * fake('$api/shops/{shopId}').when({ get: [200, { open: true }], delete: 403 });
 */
export type Fake = (pattern: string) => FakeEndpoint;

const CALL = 'fake';

function withRoot(pattern: string, { PATHS }: FakeConfig): string {
  const root = /^\$[^/?]*/.exec(pattern)?.[0];
  if (root === undefined) return pattern;
  if (hasOwn(PATHS, root)) return joinUrl(PATHS[root] as string, pattern.slice(root.length));
  const hint = `Set it in a config block: FakeConfigProvider.path('${root.slice(1)}', url).`;
  throw moxError(
    CALL,
    `there is no root "${root}".${suggest(root, Object.keys(PATHS), 'Roots')}`,
    hint,
  );
}

function toHandler(label: string, given: unknown): (request: FakeRequest) => MaybeAsyncAnswer {
  if (!isFunction(given)) {
    const fixed = toAnswer(given);
    if (fixed) return () => fixed;
    throw wrongArgument(
      CALL,
      `a status, [status, body, headers?] or a function for ${label}`,
      given,
    );
  }
  return (request) => {
    let sent: Answer | undefined;
    const send: FakeResponse['send'] = (status = 200, body, headers, statusText) => {
      if (!isStatus(status))
        throw wrongArgument(`${CALL}: response.send`, 'a status code first', status);
      return (sent = [status, body, headers, statusText]);
    };
    return whenReady(given(request, { send }), (returned) => {
      const answer = sent ?? toAnswer(returned);
      if (answer) return answer;
      throw moxError(
        CALL,
        `the handler for ${label} gave no answer. Call response.send(status, body) before it returns.`,
      );
    });
  };
}

function toFakeRequest({
  method,
  url,
  path,
  pathParams,
  query,
  data,
  body,
  headers,
}: Request): FakeRequest {
  const params = { ...pathParams, path: pathParams, query } as FakeRequest['params'];
  return { method, url: path, originalUrl: url, data, body, headers, params };
}

function toRoute(config: FakeConfig, pattern: PathPattern, key: string, given: unknown): Route {
  const method = requireMethod(CALL, key);
  const handler = toHandler(`${method} ${pattern.label}`, given);
  return {
    method,
    pattern,
    handle(incoming) {
      const request = toFakeRequest(incoming);
      const isLogged = config.DEBUG && config[`DEBUG_METHOD_${method}`] !== false;
      if (isLogged && config.DEBUG_REQUESTS)
        console.log(`[fake] ${method} ${incoming.url}`, request);
      return whenReady(handler(request), (answer) => {
        if (isLogged && config.DEBUG_RESPONSES)
          console.log(`[fake] ${answer[0]} for ${method} ${incoming.url}`, answer[1]);
        return answer;
      });
    },
  };
}

/**
 * Applies the delay, pass-through and logging settings of `FakeConfig` to the whole `$httpBackend`, so they
 * affect Facade's routes too.
 */
export function configureServer(
  backend: IHttpBackendService,
  $timeout: ITimeoutService,
  config: FakeConfig,
): void {
  const server = serverFor(backend);
  server.latency = { $timeout, ms: () => config.DELAY };
  server.onPassThrough = (request) => {
    if (config.DEBUG && config.DEBUG_PASSED_THROUGH_EXTENSIONS)
      console.log(`[fake] ${request} goes to the real server`);
  };
  server.staticExtensions = () => config.PASS_THROUGH_EXTENSIONS;
}

export function createFake(backend: IHttpBackendService, config: FakeConfig): Fake {
  const router = new Router();
  serverFor(backend).mount(router);
  return (text) => {
    const pattern = PathPattern.template(
      withRoot(requireName(CALL, text, 'a URL pattern'), config),
    );
    const endpoint: FakeEndpoint = {
      when(answers) {
        if (!isRecord(answers) || Object.keys(answers).length === 0) {
          throw wrongArgument(CALL, 'answers by method, such as { get: 200 }', answers);
        }
        const routes = Object.entries(answers).map(([key, given]) =>
          toRoute(config, pattern, key, given),
        );
        for (const route of routes) router.add(route);
        return endpoint;
      },
    };
    return endpoint;
  };
}
