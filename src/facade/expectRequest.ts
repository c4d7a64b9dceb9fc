import type { IHttpBackendService } from 'angular';
import { bodyValueMatches, fieldsOf, isFormData } from '../backend/bodies';
import { parseBody } from '../backend/http';
import { PathPattern } from '../backend/pattern';
import { wrongArgument } from '../core/errors';
import { hasOwn, isObject, isRecord, type Bag } from '../core/objects';
import { show } from '../core/show';
import { parseUrl } from '../core/url';

export interface RequestExpectation {
  /** Requires each of these keys to have the given value somewhere in the request's body, at any depth. */
  with(params: object): RequestExpectation;
  /** Sends this response instead of the route's response. The arguments are those of ngMock's `respond`. */
  respond(...response: unknown[]): unknown;
}

function holdsPair(value: unknown, key: string, wanted: unknown): boolean {
  if (!isObject(value)) return false;
  const isHere = hasOwn(value, key) && bodyValueMatches(value[key], wanted);
  return isHere || Object.values(value).some((inner) => holdsPair(inner, key, wanted));
}

/** Adds an `$httpBackend` expectation without a response, so that the resource's route still answers the request. */
export function expectRequest(
  call: string,
  backend: IHttpBackendService,
  method: string,
  url: string,
): RequestExpectation {
  const pattern = PathPattern.literal(url);
  let pairs: Bag = {};
  // ngMock prints these two matchers in its messages, so each gets a readable `toString`.
  const isUrl = Object.assign((actual: string) => !!pattern.match(parseUrl(actual)), {
    toString: () => url,
  });
  const isBody = Object.assign(
    (data: unknown) => {
      const body = isFormData(data) ? fieldsOf(data) : parseBody(data, {});
      return Object.entries(pairs).every(([key, wanted]) => holdsPair(body, key, wanted));
    },
    { toString: () => `a body that holds ${show(pairs)}` },
  );

  const handler = backend.expect(method, isUrl, isBody);
  const expectation: RequestExpectation = {
    respond: handler.respond,
    with(params) {
      if (!isRecord(params)) throw wrongArgument(`${call}().with`, 'an object', params);
      pairs = { ...pairs, ...params };
      return expectation;
    },
  };
  return expectation;
}
