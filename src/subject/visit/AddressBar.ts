import attempt from 'lodash-es/attempt';
import type { ILocationService } from 'angular';
import { hasOwn, replaceProperty } from '../../core/objects';
import type { Injector } from '../../core/types';
import { cancelUnseen } from '../../runner/navigation/blockNavigation';
import { noteNavigation } from '../../runner/navigation/navigations';
import { state } from '../../runner/specState';

/** The parts of ngMock's `$browser` that are used here. */
interface BrowserUrlState {
  $$url: string;
  $$lastUrl?: string;
  $$state: unknown;
  $$baseHref: string;
  url(url?: string, replace?: boolean, state?: unknown): unknown;
  defer(act: () => void): void;
  poll(): void;
}

interface HistoryEntry {
  url: string;
  state: unknown;
}

const withoutHash = (url: string): string => url.replace(/#.*/, '');

const SCRIPT_URL = /^\s*javascript:/i;

/**
 * Runs the code of a `javascript:` link. A syntax error, as in `void()`, is ignored, because a browser only
 * logs it.
 */
function runScript(code: string): void {
  const script = attempt(() => new Function(decodeURIComponent(code)) as () => void);
  if (typeof script === 'function') script();
}

/**
 * Simulates the browser for `mox.visit`: the history, and the links that AngularJS doesn't handle. The
 * runner's own URL and history aren't touched.
 */
export class AddressBar {
  private readonly browser: BrowserUrlState;
  private readonly $location: ILocationService;
  private entries: HistoryEntry[] = [];
  private at = 0;

  /** Create this before `$location` is built, because `$location` reads the base URL only once. */
  constructor(
    injector: Injector,
    private readonly baseHref: string | undefined,
  ) {
    const browser = (this.browser = injector.get<BrowserUrlState>('$browser'));
    // A `<base href>` that contains a server-side template tag, such as `<%= root %>`, is ignored.
    if (baseHref && !/[<{@$]/.test(baseHref))
      browser.$$baseHref = new URL(baseHref, browser.$$url).pathname;
    const { url } = browser;
    browser.url = (next, replace, given) => {
      const result = url.call(browser, next, replace, given);
      if (next) this.note({ url: browser.$$url, state: browser.$$state }, !!replace);
      return result;
    };
    this.$location = injector.get('$location');
    this.watchLinks();
    this.lendHistory();
  }

  /** Removes the `<base href>` from the start of a path, which gives the URL as `$location` sees it. */
  inApp(path: string): string {
    const base = this.browser.$$baseHref.replace(/\/[^/]*$/, '');
    const hasBase =
      base !== '' &&
      (this.$location as { $$html5?: boolean }).$$html5 &&
      `${path}/`.startsWith(`${base}/`);
    return hasBase ? path.slice(base.length) || '/' : path;
  }

  /** Starts the history, as if the browser had opened this URL. */
  open(path: string): void {
    this.browser.url(this.$location.url(this.inApp(path)).absUrl(), true);
  }

  canGo(steps: number): boolean {
    return steps !== 0 && this.entries[this.at + steps] !== undefined;
  }

  go(steps: number): void {
    if (this.canGo(steps)) this.traverse(this.entries[(this.at += steps)] as HistoryEntry);
  }

  private get current(): HistoryEntry | undefined {
    return this.entries[this.at];
  }

  private note(entry: HistoryEntry, replaces: boolean): void {
    const { current } = this;
    if (!replaces && current && !angular.equals(current, entry))
      this.entries = this.entries.slice(0, ++this.at);
    this.entries[this.at] = entry;
  }

  /** Tells AngularJS of a URL, as `hashchange` or `popstate` would. */
  private show(entry: HistoryEntry): void {
    if (angular.equals(entry, { url: this.browser.$$url, state: this.browser.$$state })) return;
    Object.assign(this.browser, { $$url: entry.url, $$state: entry.state, $$lastUrl: undefined });
    this.browser.poll();
  }

  /**
   * Moves to a history entry, and fires `popstate` and `hashchange` for any listeners that the app has added
   * directly.
   */
  private traverse(entry: HistoryEntry): void {
    const [oldURL, newURL] = [this.browser.$$url, entry.url];
    this.show(entry);
    window.dispatchEvent(new PopStateEvent('popstate', { state: entry.state }));
    if (oldURL !== newURL && withoutHash(oldURL) === withoutHash(newURL))
      window.dispatchEvent(new HashChangeEvent('hashchange', { oldURL, newURL }));
  }

  /**
   * Implements `history.pushState` and `history.replaceState`. AngularJS sees the new URL asynchronously, as
   * in a browser.
   */
  private write(replaces: boolean, given: unknown, href: unknown): void {
    const here = this.current?.url ?? this.browser.$$url;
    // An app may pass `location.href` to mean the current URL. In a test that is the runner's URL, so the
    // simulated URL is used instead.
    const stays = ['', location.href, location.pathname].includes(String(href ?? ''));
    const url = stays ? here : this.resolve(String(href).replace(location.origin, ''));
    if (!url?.startsWith(new URL('/', here).href))
      throw new DOMException(`The history can't take the URL ${String(href)}.`, 'SecurityError');
    if (!replaces) this.entries = this.entries.slice(0, ++this.at);
    this.entries[this.at] = { url, state: angular.copy(given) ?? null };
    this.browser.defer(() => this.show(this.current as HistoryEntry));
  }

  /**
   * Makes a link's `href` absolute, using the simulated URL and not the runner's URL. Returns undefined
   * unless the result is an HTTP or HTTPS URL.
   */
  private resolve(href: string): string | undefined {
    const here = this.browser.$$url;
    const hasBase =
      this.baseHref !== undefined || (this.$location as { $$html5?: boolean }).$$html5;
    const url = attempt(
      () => new URL(href, hasBase ? new URL(this.browser.$$baseHref, here) : here).href,
    );
    return typeof url === 'string' && /^https?:/.test(url) ? url : undefined;
  }

  private follow(url: string, replaces = false): void {
    const here = this.browser.$$url;
    if (!url.includes('#') || withoutHash(url) !== withoutHash(here))
      return noteNavigation(url, new URL(here).origin);
    const entry = { url, state: null };
    this.note(entry, replaces);
    this.traverse(entry);
  }

  private activate(href: string): void {
    const url = this.resolve(href);
    if (url) this.follow(url);
    else if (SCRIPT_URL.test(href)) runScript(href.replace(SCRIPT_URL, ''));
  }

  private watchLinks(): void {
    const $location = this.$location as unknown as {
      $$parseLinkUrl(url: string, href?: string): boolean;
    };
    const parse = $location.$$parseLinkUrl;
    $location.$$parseLinkUrl = (url, href) =>
      parse.call($location, (href && this.resolve(href)) ?? url, href);

    const click = (event: MouseEvent): void => {
      const link = (event.target as Element).closest?.('a[href]');
      const opensElsewhere =
        event.ctrlKey ||
        event.metaKey ||
        event.shiftKey ||
        link?.matches(
          '[download], [target]:not([target=""], [target=_self], [target=_top], [target=_parent])',
        );
      const href = (): string => link?.getAttribute('href') ?? '';
      const isOurs = link && !opensElsewhere && (this.resolve(href()) ?? SCRIPT_URL.test(href()));
      if (!isOurs || (event.target as Element).matches('input, label')) return;
      cancelUnseen(event);
      // The link is followed asynchronously, because a browser follows it after all listeners have run, even if
      // a listener stops propagation.
      this.browser.defer(() => event.defaultPrevented || this.activate(href()));
    };
    // If the app sets `location.hash` directly, the change is applied to the simulated URL instead.
    const changeHash = (event: Event): void => {
      const { hashChange, destination, navigationType } = event as Event & {
        navigationType: string;
        hashChange: boolean;
        destination: { url: string };
      };
      if (!hashChange) return;
      event.preventDefault();
      this.browser.defer(() =>
        this.follow(
          withoutHash(this.browser.$$url) + new URL(destination.url).hash,
          navigationType === 'replace',
        ),
      );
    };
    const { navigation } = window as { navigation?: EventTarget };
    window.addEventListener('click', click, true);
    navigation?.addEventListener('navigate', changeHash);
    state.shared.onEnd(() => {
      window.removeEventListener('click', click, true);
      navigation?.removeEventListener('navigate', changeHash);
    });
  }

  /**
   * Redirects the methods of `window.history` to the simulated history. A method that the spec has spied on
   * is left alone.
   */
  private lendHistory(): void {
    const go = (steps: unknown): void => this.browser.defer(() => this.go(Number(steps ?? 0)));
    const methods = {
      go,
      back: () => go(-1),
      forward: () => go(1),
      pushState: (given: unknown, _title: string, href: unknown) => this.write(false, given, href),
      replaceState: (given: unknown, _title: string, href: unknown) =>
        this.write(true, given, href),
    };
    for (const [name, method] of Object.entries(methods))
      if (!hasOwn(history, name)) state.shared.onEnd(replaceProperty(history, name, method));
    const getters = { length: () => this.entries.length, state: () => this.current?.state ?? null };
    for (const [name, get] of Object.entries(getters)) {
      if (hasOwn(history, name)) continue;
      Object.defineProperty(history, name, { configurable: true, get });
      state.shared.onEnd(() => Reflect.deleteProperty(history, name));
    }
  }
}
