import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { host } from '../../core/host';
import { defineValue, replaceProperty, type Bag } from '../../core/objects';
import { requestNow } from '../../core/requestNow';
import { urlSpellings } from '../redirects';
import { withoutSecretParameters } from '../secrets';
import { Tap } from '../tap';
import { exchange, BlockedRequest, type Destination, type NetworkServer } from './exchange';
import { wrapFetch } from './wrapFetch';
import { wrapXhr } from './wrapXhr';

const globals = globalThis as unknown as Bag;

const servers = new Set<NetworkServer>();
let isOffline = false;
const holding = (): { isOn: boolean } => ({ isOn: false });
/**
 * Functions that remove the globals that moxkit has added for jsdom, such as `fetch` and `Response`.
 * Undefined while moxkit isn't intercepting requests.
 */
let lent: (() => void)[] | undefined;

/**
 * Whether a request is for a file on the test runner's own server. Karma, jasmine-browser-runner and Vite
 * each serve files under their own path prefixes.
 */
function isRunnersFile(method: string, { origin, pathname }: URL): boolean {
  const isFile =
    /^\/(base\/|absolute|__|@)/.test(pathname) ||
    ('__vitest_browser__' in globals && /\.\w+$/.test(pathname));
  return isFile && origin === location.origin && (method === 'GET' || method === 'HEAD');
}

/** Whether a request is for one of the app's own files, such as translations, which the Karma plugin serves. */
function isSiteFile(method: string, { origin, pathname }: URL): boolean {
  const karma = globals.__karma__ as
    { config?: { moxkit?: { templateRoot?: string } } } | undefined;
  const root = karma?.config?.moxkit?.templateRoot;
  if (
    root === undefined ||
    method !== 'GET' ||
    origin !== location.origin ||
    !/\.\w+$/.test(pathname)
  )
    return false;
  // The HEAD request below asks Karma whether it has the file. Karma's `proxies` setting doesn't apply to URLs
  // under `folder`, so the request can't reach another server.
  const folder = root.startsWith('/') ? root : `/base/${root}`.replace(/\/$/, '');
  const answer = attempt(() => requestNow('HEAD', folder + pathname, {}, 'utf-8'));
  return !isError(answer) && answer.status === 200;
}

function refuse(method: string, url: string, isSync: boolean): Error {
  if (host.specLocal(holding).isOn && servers.size === 0)
    return new BlockedRequest(`${method} ${withoutSecretParameters(url)} was not sent.`);
  const advice = isSync
    ? "\nA route can't answer a synchronous request."
    : [...servers]
        .map((server) => server.adviceFor(method, withoutSecretParameters(url)))
        .join('') || '\nAnswer it with .backend() and Facade, or mock the service that sends it.';
  const error = new Error(
    `Unexpected request: ${method} ${withoutSecretParameters(url)}\nIt was not sent, because mox.configure has "offline".${advice}`,
  );
  const [server] = servers;
  // The error is also recorded, so that the spec fails even if the app catches it.
  if (server) server.late.fail(error);
  else
    host.onSpecEnd(() => {
      throw error;
    });
  return error;
}

function resolved(url: string): URL | undefined {
  try {
    return new URL(url, document.baseURI);
  } catch {
    // The browser's own `fetch` will report the bad URL.
    return undefined;
  }
}

function findDestination(method: string, given: string, isSync = false): Destination | undefined {
  if (!lent || host.isInSandbox()) return undefined;
  const whole = resolved(given);
  if (!whole || !/^https?:/.test(whole.protocol)) return undefined;
  for (const server of isSync || Tap.isForwarding ? [] : servers) {
    const hasAnswer = (form: string): boolean => server.hasAnswer(method, form);
    const url = hasAnswer(given) ? given : urlSpellings(whole).find(hasAnswer);
    if (url !== undefined) return { server, url, whole };
  }
  if (isOffline && !isRunnersFile(method, whole) && !isSiteFile(method, whole))
    throw refuse(method, given, isSync);
  return undefined;
}

const lentFetch = wrapFetch(undefined, findDestination);

function wrapBeacon(): void {
  const { prototype } = (globals.Navigator ?? {}) as { prototype?: Navigator };
  const real = prototype?.sendBeacon;
  if (!prototype || !real) return;
  defineValue(
    prototype,
    'sendBeacon',
    function sendBeacon(this: Navigator, ...args: [string, BodyInit?]) {
      const destination = attempt(findDestination, 'POST', String(args[0]));
      if (!destination) return real.apply(this, args);
      if (!isError(destination))
        void exchange(destination, { method: 'POST', headers: [], body: args[1] });
      return !isError(destination);
    },
  );
}

/**
 * Wraps `fetch` and `XMLHttpRequest` when moxkit loads, before a spy or a library can save a reference to
 * them. The wrappers just call the originals unless there is a mock server or the `offline` setting is on.
 */
export function wrapNetwork(): void {
  // The Karma plugin may have replaced the global `fetch` with a function that forwards to `owner.fetch`.
  // Without the plugin, `owner` is the global object.
  const owner = (Reflect.get(globals, Symbol.for('moxkit.fetch')) ?? globals) as Bag;
  if (owner.fetch) owner.fetch = wrapFetch(owner.fetch as typeof fetch, findDestination);
  if (globals.XMLHttpRequest) wrapXhr(XMLHttpRequest, findDestination);
  wrapBeacon();
}

const WEB_CLASSES = [
  'Request',
  'Response',
  'Headers',
  'TextEncoder',
  'TextDecoder',
  'ReadableStream',
  'TransformStream',
  'WritableStream',
];

/**
 * Jest's jsdom lacks `fetch`, `Response` and similar globals. This adds them while there is a mock server or
 * the `offline` setting is on, and removes them afterwards.
 */
function update(): void {
  const isNeeded = isOffline || servers.size > 0;
  if (isNeeded === !!lent) return;
  lent?.forEach((restore) => restore());
  const lender = host.webGlobals() as Bag;
  const offered = [
    ...WEB_CLASSES.map((name) => [name, lender[name]] as const),
    ['fetch', lender.Response && lentFetch] as const,
  ];
  lent = isNeeded
    ? offered.flatMap(([name, value]) =>
        value && !globals[name] ? replaceProperty(globals, name, value) : [],
      )
    : undefined;
}

/** Sends `fetch` and `XMLHttpRequest` requests to this mock server, until the current injector is destroyed. */
export function answerNetworkRequests(server: NetworkServer): void {
  if (servers.has(server)) return;
  servers.add(server);
  update();
  host.onInjectorEnd(() => {
    servers.delete(server);
    update();
  });
}

/** Turns the `offline` setting, which blocks real network requests, on or off until the spec ends. */
export function setOffline(isOn: boolean): void {
  const before = isOffline;
  if (isOn === before) return;
  isOffline = isOn;
  update();
  host.onSpecEnd(() => {
    isOffline = before;
    update();
  });
}

/**
 * For the rest of this spec, a request that the `offline` setting blocks doesn't fail the spec, unless there
 * is a mock server. A blocked `fetch` stays pending. A blocked `XMLHttpRequest` gets a network error, because
 * the app's start-up code may be waiting for it.
 */
export function holdRefusedRequests(): void {
  host.specLocal(holding).isOn = true;
}

/**
 * Deletes the global `fetch` that moxkit added for jsdom, if it is no longer needed. It can reappear after
 * moxkit's clean-up, when the test runner removes a spy on `fetch` and restores the original.
 */
export function takeBackLentFetch(): void {
  if (!lent && globals.fetch === lentFetch) delete globals.fetch;
}
