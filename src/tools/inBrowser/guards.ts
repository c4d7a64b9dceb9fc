import type { AppPageText } from '../../app/appPage';
import type { Bag, Callable } from '../../core/objects';

// The functions in this folder are sent to the browser as source text, so they can't use imports or
// outer variables.

type MethodCall = [method: string, args: unknown[]];

/** What the functions in this file record while the app's scripts load. It is stored on `window`. */
export interface AppLoadState {
  /** The modules that the app passed to `angular.bootstrap`. */
  started: string[];
  isStrictDi?: boolean;
  /** The messages of the errors that the app's scripts threw. */
  errors: string[];
  /**
   * Maps each module's name to the URL of the script that first defined it. This is filled only while
   * `moxkit init` inspects the app.
   */
  definers: Record<string, string>;
  /** Callbacks to run after the app's last script. */
  waiting: (() => void)[];
  /** The copy of the page's body that is in the document while the app's scripts run. */
  body?: Element;
  page?: AppPageText;
}

export type GuardedWindow = Bag & Record<symbol, AppLoadState>;

/**
 * Defines a temporary `angular.module` that queues its calls. The user's `moxkit.server.js` script needs it,
 * because that script runs before AngularJS has loaded.
 */
export function queueModuleCalls(): void {
  const chains: MethodCall[][] = [];
  const module = (...args: unknown[]): unknown => {
    const calls: MethodCall[] = [['module', args]];
    chains.push(calls);
    const queue: unknown = new Proxy(
      {},
      {
        get:
          (_target, method: string) =>
          (...more: unknown[]) => (calls.push([method, more]), queue),
      },
    );
    return queue;
  };
  Object.assign(window, { angular: { module, chains } });
}

/**
 * Intercepts `angular.bootstrap`, so that the app doesn't start. This must run before AngularJS
 * loads, because one bundle may contain both AngularJS and the bootstrap call. `isSurvey` is set
 * when `moxkit init` loads the app only to inspect it.
 */
export function preventBootstrap(isSurvey: boolean): void {
  const win = window as unknown as GuardedWindow;
  const app: AppLoadState = { started: [], errors: [], definers: {}, waiting: [] };
  win[Symbol.for('moxkit.app')] = app;
  window.addEventListener('error', (event) => app.errors.push(String(event.message)));
  // A script may redirect to a login URL while it loads, so navigation is blocked until the `load` event.
  const { navigation } = window as { navigation?: EventTarget };
  const stay = (event: Event): unknown =>
    (event as { destination?: Bag }).destination?.sameDocument || event.preventDefault();
  navigation?.addEventListener('navigate', stay);
  window.addEventListener('load', () => navigation?.removeEventListener('navigate', stay));
  // Karma's `onerror` handler would end the run at the first error, and `moxkit init` needs to see
  // all errors.
  if (isSurvey) window.onerror = null;

  const { chains = [] } = (win.angular ?? {}) as { chains?: MethodCall[][] };
  const replay = (calls: MethodCall[]): unknown =>
    calls.reduce(
      (owner, [method, args]) => ((owner as Bag)[method] as Callable)(...args),
      win.angular,
    );

  function whenSet<T>(owner: Bag, key: string, use: (value: T) => void): void {
    const data = { configurable: true, enumerable: true, writable: true };
    Object.defineProperty(owner, key, {
      configurable: true,
      get: () => undefined,
      set(value: T) {
        Object.defineProperty(owner, key, { ...data, value });
        use(value);
      },
    });
  }

  // The intercepted `angular.bootstrap` returns this proxy as its injector. The app may use that
  // injector, so the proxy accepts any property and any call.
  const inert: unknown = new Proxy(function () {}, {
    get(_target, key) {
      if (key === 'has') return () => false;
      if (key === Symbol.toPrimitive) return () => '';
      return key === Symbol.iterator ? () => [][Symbol.iterator]() : inert;
    },
    set: () => true,
    apply: () => inert,
    construct: () => inert as object,
  });

  whenSet<Bag>(win, 'angular', (library) => {
    whenSet<Callable>(library, 'bootstrap', (bootstrap) => {
      library.bootstrap = function (this: unknown, element: unknown, ...rest: unknown[]) {
        const root: unknown =
          element && typeof element !== 'string' && angular.element(element as Element)[0];
        // The call comes from the app if `element` is missing, a selector, the document, `<html>`, `<body>` or
        // part of the app's page. Any other element means that a spec is calling, so the real `bootstrap` runs
        // (except under `moxkit init`).
        const isApp =
          !root ||
          [document, document.documentElement, document.body].some((one) => one === root) ||
          app.body?.contains(root as Node);
        if (!isApp && !isSurvey) return bootstrap.call(this, element, ...rest);
        app.started.push(...[rest[0]].flat().filter((name) => typeof name === 'string'));
        app.isStrictDi = !!(rest[1] as Bag | undefined)?.strictDi;
        return inert;
      };
    });
    whenSet<Callable>(library, 'module', (module) => {
      if (isSurvey)
        library.module = function (this: unknown, name: string, ...rest: unknown[]) {
          const script = document.currentScript as HTMLScriptElement | null;
          if (rest[0]) app.definers[name] ??= script?.src ?? '';
          return module.call(this, name, ...rest);
        };
      for (const calls of chains) {
        const definesModule = !!calls[0]?.[1][1];
        if (definesModule) replay(calls);
        else app.waiting.push(() => replay(calls));
      }
    });
  });
}

/**
 * Adds a hidden copy of the page's body to the document, because some scripts look up an element
 * while they load. Anything that would download or run is stripped from the copy.
 */
export function insertPageBody(page: AppPageText): void {
  const app = (window as unknown as GuardedWindow)[Symbol.for('moxkit.app')] as AppLoadState;
  app.page = page;
  const { body } = new DOMParser().parseFromString(page.html, 'text/html');
  body.querySelectorAll('script, link, style, meta, base').forEach((element) => {
    if (!element.matches('[type*=template], [type*=json]')) element.remove();
  });
  for (const element of body.querySelectorAll('*'))
    for (const name of element.getAttributeNames())
      if (/^(src\w*|data|poster|background|style|on\w+)$|ng[-:_]app$/.test(name))
        element.removeAttribute(name);
  const copy = Object.assign(document.createElement('div'), { hidden: true });
  copy.append(...body.childNodes);
  app.body = document.body.appendChild(copy);
  app.waiting.push(() => copy.remove());
}

/**
 * Runs after moxkit has loaded and before the app's scripts. `templates` are the page's `text/ng-template`
 * scripts, which go into `$templateCache`.
 */
export function beforeApp(templates: [string, string][]): void {
  const win = window as unknown as Bag;
  // Hide angular-mocks' `window.module` until `afterApp` runs. A UMD library that sees `module` would assume
  // CommonJS and not define its global.
  win.__moxkitModule = win.module;
  win.module = undefined;
  const cache = ($templateCache: ng.ITemplateCacheService): void =>
    templates.forEach((entry) => $templateCache.put(entry[0], entry[1]));
  if (win.angular && templates.length > 0) angular.module('ng').run(['$templateCache', cache]);
}

/**
 * Runs after the app's scripts. If a script used an undefined global, this stops the test run with one
 * message, instead of letting every spec fail.
 */
export function afterApp(advice: string): void {
  const win = window as unknown as GuardedWindow;
  if ('__moxkitModule' in win) win.module = win.__moxkitModule;
  delete win.__moxkitModule;
  const app = win[Symbol.for('moxkit.app')] as AppLoadState;
  const names = new Set(
    app.errors.flatMap(
      (one) => /\S+(?= is not defined)|(?<=window\.)[\w$]+(?= is undefined)/.exec(one)?.[0] ?? [],
    ),
  );
  const karma = win.__karma__ as { error(message: string): void } | undefined;
  if (names.size > 0)
    karma?.error(
      `moxkit: the app's scripts use ${[...names].join(', ')}, which nothing defines. ${advice}`,
    );
  for (const call of app.waiting) call();
}
