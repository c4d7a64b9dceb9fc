import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { host } from '../../core/host';
import { replaceProperty, type Bag } from '../../core/objects';
import { PageRequest, requestNow } from '../../core/requestNow';
import { withoutSecretParameters } from '../secrets';
import { Tap } from '../tap';
import { answeringFetch } from './answeringFetch';
import { answeringXhr } from './answeringXhr';
import { HeldRequest, type Destination, type PageServer } from './exchange';
import { isSpy, lendWebClasses } from './players';

const page = globalThis as unknown as Bag;

const servers = new Set<PageServer>();
let isOffline = false;
let isHolding = false;
/** What takes ours away again, while they are in place. */
let restorers: (() => void)[] | undefined;
/** For each function of ours, the one that it stands in for. */
const replaced = new WeakMap<object, unknown>();
let fetchAtStart = page.fetch;

/** Karma, jasmine-browser-runner and Vite serve a project's files under these, and Vite under their own names too. */
function isRunnersFile(method: string, { origin, pathname }: URL): boolean {
  const isFile =
    /^\/(base\/|absolute|__|@)/.test(pathname) ||
    ('__vitest_browser__' in page && /\.\w+$/.test(pathname));
  return isFile && origin === location.origin && (method === 'GET' || method === 'HEAD');
}

/** Given the app's page, Karma also serves the files under its roots, such as a table of translations. */
function isSiteFile(method: string, { origin, pathname }: URL): boolean {
  const karma = page.__karma__ as { config?: { moxkit?: { templateRoot?: string } } } | undefined;
  const root = karma?.config?.moxkit?.templateRoot;
  if (
    root === undefined ||
    method !== 'GET' ||
    origin !== location.origin ||
    !/\.\w+$/.test(pathname)
  )
    return false;
  // Under this path, no proxy of Karma's sends the question on to a server.
  const folder = root.startsWith('/') ? root : `/base/${root}`.replace(/\/$/, '');
  const answer = attempt(() => requestNow('HEAD', folder + pathname, {}, 'utf-8'));
  return !isError(answer) && answer.status === 200;
}

function refuse(method: string, url: string, isSync: boolean): Error {
  if (isHolding && servers.size === 0)
    return new HeldRequest(`${method} ${withoutSecretParameters(url)} was not sent.`);
  const advice = isSync
    ? "\nA route can't answer a synchronous request."
    : [...servers]
        .map((server) => server.adviceFor(method, withoutSecretParameters(url)))
        .join('') || '\nAnswer it with .backend() and Facade, or mock the service that sends it.';
  const error = new Error(
    `Unexpected request: ${method} ${withoutSecretParameters(url)}\nIt was not sent, because mox.configure has "offline".${advice}`,
  );
  const [server] = servers;
  // The app may well catch it, and the spec must still fail.
  if (server) server.late.fail(error);
  else
    host.onSpecEnd(() => {
      throw error;
    });
  return error;
}

/** A `Request` has lost the form in which its URL was written. */
function otherFormsOf({ origin, pathname, search, href }: URL): string[] {
  const path = pathname + search;
  return origin === location.origin ? [path, path.slice(1), href] : [href];
}

function resolved(url: string): URL | undefined {
  try {
    return new URL(url, document.baseURI);
  } catch {
    // The browser's own `fetch` reports it.
    return undefined;
  }
}

function findDestination(method: string, given: string, isSync = false): Destination | undefined {
  if (!restorers || host.isInSandbox()) return undefined;
  const whole = resolved(given);
  if (!whole || !/^https?:/.test(whole.protocol)) return undefined;
  for (const server of isSync || Tap.isForwarding ? [] : servers) {
    const hasAnswer = (form: string): boolean => server.hasAnswer(method, form);
    const url = hasAnswer(given) ? given : otherFormsOf(whole).find(hasAnswer);
    if (url !== undefined) return { server, url, whole };
  }
  if (isOffline && !isRunnersFile(method, whole) && !isSiteFile(method, whole))
    throw refuse(method, given, isSync);
  return undefined;
}

/** Puts ours in a global's place. Where a spec then replaces it, that is the spec's to undo. */
function standIn(name: string, ours: object): () => void {
  replaced.set(ours, page[name]);
  const restore = replaceProperty(page, name, ours);
  return () => page[name] === ours && restore();
}

/** Takes over `fetch` and `XMLHttpRequest` while they are needed. A spec's own spy or fake stays. */
function update(): void {
  const isNeeded = isOffline || servers.size > 0;
  if (!isNeeded) {
    restorers?.forEach((restore) => restore());
    restorers = undefined;
  }
  if (!isNeeded || restorers) return;
  restorers = lendWebClasses();
  if (!page.Response) return;
  if ((!host.isInSpec() || page.fetch === fetchAtStart) && !isSpy(page.fetch))
    restorers.push(standIn('fetch', answeringFetch(page.fetch as typeof fetch, findDestination)));
  if (page.XMLHttpRequest === PageRequest)
    restorers.push(standIn('XMLHttpRequest', answeringXhr(PageRequest, findDestination)));
}

/** Has a server answer `fetch` and `XMLHttpRequest` too, for as long as its injector lasts. */
export function answerInPage(server: PageServer): void {
  if (servers.has(server)) return;
  servers.add(server);
  update();
  host.onInjectorEnd(() => {
    servers.delete(server);
    update();
  });
}

/** Until the spec ends. */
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
 * Until the spec ends, a request that `offline` refuses doesn't fail the spec. A `fetch` stays pending. An
 * `XMLHttpRequest` ends in a network error, since the page's own start may be waiting for it.
 */
export function holdRefusedRequests(): void {
  isHolding = true;
  host.onSpecEnd(() => void (isHolding = false));
}

/** At each spec's start. A runner that has removed a spy has put ours back, which it found beneath. */
export function noteNetwork(): void {
  if (restorers) return;
  if (replaced.has(page.fetch as object)) page.fetch = replaced.get(page.fetch as object);
  if (replaced.has(page.XMLHttpRequest as object)) page.XMLHttpRequest = PageRequest;
  fetchAtStart = page.fetch;
}
