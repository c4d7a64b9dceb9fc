import { COMMON_METHODS } from '../backend/http';
import { isDuration } from '../backend/latency';
import { STATIC_EXTENSIONS } from '../backend/Server';
import { moxError, requireName, suggest, wrongArgument } from '../core/errors';
import { hasOwn, isRecord, type Bag } from '../core/objects';

export interface FakeConfig {
  /** The delay of each fake response, in milliseconds. */
  DELAY: number;
  DEBUG: boolean;
  DEBUG_REQUESTS: boolean;
  DEBUG_RESPONSES: boolean;
  /** If `DEBUG` is on, also logs the requests that are passed through to the real server. */
  DEBUG_PASSED_THROUGH_EXTENSIONS: boolean;
  [method: `DEBUG_METHOD_${string}`]: boolean;
  /**
   * With ngMockE2E, a request for a file with one of these extensions goes to the real server, unless a route
   * matches it.
   */
  PASS_THROUGH_EXTENSIONS: string[];
  /** Base URLs by name. With `{ $api: '/v1' }`, the pattern `$api/shops` means `/v1/shops`. */
  PATHS: Record<string, string>;
}

const isText = (value: unknown): boolean => typeof value === 'string';

const KINDS: Record<string, [expected: string, isValid: (value: unknown) => boolean] | undefined> =
  {
    DELAY: ['milliseconds, 0 or more', isDuration],
    PASS_THROUGH_EXTENSIONS: [
      'an array of endings',
      (value) => Array.isArray(value) && value.every(isText),
    ],
    PATHS: ['an object of URLs', (value) => isRecord(value) && Object.values(value).every(isText)],
  };

export class FakeConfigProvider {
  private readonly values: FakeConfig = {
    DELAY: 0,
    DEBUG: false,
    DEBUG_REQUESTS: false,
    DEBUG_RESPONSES: true,
    DEBUG_PASSED_THROUGH_EXTENSIONS: false,
    ...Object.fromEntries(
      [...COMMON_METHODS, 'TRACE'].map((method) => [`DEBUG_METHOD_${method}`, true]),
    ),
    PASS_THROUGH_EXTENSIONS: [...STATIC_EXTENSIONS],
    PATHS: {},
  };

  readonly $get = [(): FakeConfig => this.values];

  get<Key extends keyof FakeConfig>(key: Key): FakeConfig[Key] {
    this.requireKey('FakeConfigProvider.get', key);
    return this.values[key];
  }

  set<Key extends keyof FakeConfig>(key: Key, value: FakeConfig[Key]): this {
    const call = 'FakeConfigProvider.set';
    this.requireKey(call, key);
    const [expected, isValid] = KINDS[key] ?? ['true or false', () => typeof value === 'boolean'];
    if (!isValid(value)) throw wrongArgument(call, `${expected} for ${key}`, value);
    // The value is copied, so that `path()` never writes to an object that specs share.
    (this.values as unknown as Bag)[key] = angular.copy(value);
    return this;
  }

  /** Names a base URL: after `path('api', '/v1')`, the pattern `$api/shops` means `/v1/shops`. */
  path(name: string, url: string): this {
    const call = 'FakeConfigProvider.path';
    const root = `$${requireName(call, name).replace(/^\$/, '')}`;
    if (!isText(url)) throw wrongArgument(call, `a URL for ${root}`, url);
    this.values.PATHS[root] = url;
    return this;
  }

  private requireKey(call: string, key: string): void {
    if (hasOwn(this.values, key)) return;
    const known = Object.keys(this.values);
    const [meant] = suggest(String(key), known, 'Settings').split('\n');
    throw moxError(call, `there is no setting "${key}".${meant}`, `Settings: ${known.join(', ')}`);
  }
}
