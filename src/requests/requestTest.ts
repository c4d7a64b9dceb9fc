import { requireFunction, requireName, wrongArgument } from '../core/errors';
import { isMatcher } from '../core/matches';
import { isFunction, isRecord } from '../core/objects';
import type { ExpectedHeaders, ExpectedUrl } from './expectedRequest';
import { runRequestTest, type RequestScenario } from './runRequestTest';

/** A test of one call and the request that it makes. End it with `run()` or `fail()`. */
export class RequestTest {
  private readonly scenario: RequestScenario = {
    request: { method: 'GET' },
    status: 200,
    body: {},
  };

  /**
   * Sets the function to call, and its arguments. The function must return a promise, or an object with a
   * `$promise`.
   */
  whenMethod<Args extends unknown[]>(fn: (...args: Args) => unknown, ...args: Args): this {
    requireFunction('requestTest.whenMethod', fn);
    this.scenario.act = () => fn(...args);
    return this;
  }

  whenCall<Args extends unknown[]>(fn: (...args: Args) => unknown, ...args: Args): this {
    return this.whenMethod(fn, ...args);
  }

  whenPath(url: ExpectedUrl): this {
    if (typeof url !== 'function' && !(url instanceof RegExp) && !isMatcher(url))
      requireName('requestTest', url, 'a URL');
    this.scenario.request.url = url;
    return this;
  }

  whenHttpMethod(method: string): this {
    this.scenario.request.method = requireName(
      'requestTest',
      method,
      'an HTTP method',
    ).toUpperCase();
    return this;
  }

  whenData(data: unknown): this {
    this.scenario.request.data = data;
    return this;
  }

  /** Sets the expected request. `url` may be omitted if `expectQueryParams` is called too. */
  expectRequest(
    method: string,
    url?: ExpectedUrl,
    data?: unknown,
    headers?: ExpectedHeaders,
  ): this {
    if (url !== undefined) this.whenPath(url);
    if (data !== undefined) this.whenData(data);
    if (headers !== undefined && !isRecord(headers) && !isFunction(headers))
      throw wrongArgument('requestTest', 'an object of headers as the last argument', headers);
    if (headers !== undefined) this.scenario.request.headers = headers;
    return this.whenHttpMethod(method);
  }

  expectGet(url?: ExpectedUrl, headers?: ExpectedHeaders): this {
    return this.expectRequest('GET', url, undefined, headers);
  }

  expectPost(url?: ExpectedUrl, data?: unknown, headers?: ExpectedHeaders): this {
    return this.expectRequest('POST', url, data, headers);
  }

  expectPut(url?: ExpectedUrl, data?: unknown, headers?: ExpectedHeaders): this {
    return this.expectRequest('PUT', url, data, headers);
  }

  expectPatch(url?: ExpectedUrl, data?: unknown, headers?: ExpectedHeaders): this {
    return this.expectRequest('PATCH', url, data, headers);
  }

  expectDelete(url?: ExpectedUrl, data?: unknown, headers?: ExpectedHeaders): this {
    return this.expectRequest('DELETE', url, data, headers);
  }

  /** Expects the query to contain these parameters. It may contain others too. */
  expectQueryParams(params: object): this {
    if (!isRecord(params))
      throw wrongArgument('requestTest.expectQueryParams', 'an object', params);
    this.scenario.request.params = { ...this.scenario.request.params, ...params };
    return this;
  }

  andRespond(body: unknown): this {
    if (body !== undefined) this.scenario.body = body;
    return this;
  }

  andRespondWith(status: number, body?: unknown): this {
    if (!Number.isInteger(status)) {
      throw wrongArgument('requestTest.andRespondWith', 'a status code, then a body', status);
    }
    this.scenario.status = status;
    return this.andRespond(body);
  }

  /**
   * Checks the value that the promise settles with. Pass the expected value, or a function that receives the
   * actual value.
   */
  andExpect<Result>(check: (result: Result) => unknown): this;
  andExpect(expected: unknown): this;
  andExpect(expected: unknown): this {
    this.scenario.result = { expected };
    return this;
  }

  /**
   * Makes the call and expects its promise to resolve. If the call returns a native promise, await the result
   * of `run()`.
   */
  run(): void | Promise<void> {
    return runRequestTest(this.scenario, 'resolved');
  }

  /** Makes the call and expects its promise to reject. */
  fail(): void | Promise<void> {
    return runRequestTest(this.scenario, 'rejected');
  }
}

/**
 * Starts a test that calls a function and checks the HTTP request that it sends.
 *
 * @example
 * requestTest().whenMethod(Patient.get, { id: 7 }).expectGet('/api/patients/7').run();
 */
export const requestTest = (): RequestTest => new RequestTest();
