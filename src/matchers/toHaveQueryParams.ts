import { isRecord } from '../core/objects';
import { show } from '../core/show';
import { parseUrl } from '../core/url';
import { hasParams } from '../requests/queryParams';
import type { Matcher } from '../runner/runner';
import { result, unusable } from './result';

export const toHaveQueryParams: Matcher = (equals, actual, params, strict) => {
  if (typeof actual !== 'string' || !isRecord(params)) {
    const problem = `expected a URL and an object, but got ${show(actual)} and ${show(params)}.`;
    return unusable('toHaveQueryParams', problem);
  }
  // The query starts at the first question mark, so that the query of a hashbang URL counts too.
  const url = parseUrl(actual.slice(Math.max(0, actual.indexOf('?'))));
  const pass = hasParams(equals, url, params, Boolean(strict));
  const claim = `have ${strict ? 'exactly ' : ''}the query parameters ${show(params)}`;
  return result(pass, show(actual), claim, `it has ${show(url.query)}`);
};
