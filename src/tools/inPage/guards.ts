import type { AppPageText } from '../../app/appPage';
import type { Bag, Callable } from '../../core/objects';

// The functions in this folder are sent to the page as text, so they can use nothing from around them.

/** A method's name and its arguments. */
type Call = [method: string, args: unknown[]];

/** What the guards know of the app that is loading. */
export interface HeldApp {
  /** The modules that the app gave to `angular.bootstrap`. */
  started: string[];
  isStrictDi?: boolean;
  /** The messages of the errors that its scripts threw. */
  errors: string[];
  /** The script that first defined each module. Only a survey fills it. */
  definers: Record<string, string>;
  /** What to do once the app's scripts have run. */
  waiting: (() => void)[];
  /** The copy of the page's body, while those scripts run. */
  body?: Element;
  page?: AppPageText;
}

export type GuardedWindow = Bag & Record<symbol, HeldApp>;

/** Lets the file of the server's values call `angular.module` before AngularJS has loaded. */
export function queueModuleCalls(): void {
  const chains: Call[][] = [];
  const module = (...args: unknown[]): unknown => {
    const calls: Call[] = [['module', args]];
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

/** Keeps the app from starting. It runs before AngularJS, because one bundle may hold that and the call that starts the app. */
export function holdApp(isSurvey: boolean): void {
  const page = window as unknown as GuardedWindow;
  const app: HeldApp = { started: [], errors: [], definers: {}, waiting: [] };
  page[Symbol.for('moxkit.app')] = app;
  window.addEventListener('error', (event) => app.errors.push(String(event.message)));
  // A script may send the browser to a login page as it loads.
  const { navigation } = window as { navigation?: EventTarget };
  const stay = (event: Event): unknown =>
    (event as { destination?: Bag }).destination?.sameDocument || event.preventDefault();
  navigation?.addEventListener('navigate', stay);
  window.addEventListener('load', () => navigation?.removeEventListener('navigate', stay));
  // Karma's own handler would end the run at the first error.
  if (isSurvey) window.onerror = null;

  const { chains = [] } = (page.angular ?? {}) as { chains?: Call[][] };
  const replay = (calls: Call[]): unknown =>
    calls.reduce(
      (owner, [method, args]) => ((owner as Bag)[method] as Callable)(...args),
      page.angular,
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

  // The app may use the returned injector, so this proxy accepts any member and any call.
  const idle: unknown = new Proxy(function () {}, {
    get(_target, key) {
      if (key === 'has') return () => false;
      if (key === Symbol.toPrimitive) return () => '';
      return key === Symbol.iterator ? () => [][Symbol.iterator]() : idle;
    },
    set: () => true,
    apply: () => idle,
    construct: () => idle as object,
  });

  whenSet<Bag>(page, 'angular', (library) => {
    whenSet<Callable>(library, 'bootstrap', (bootstrap) => {
      library.bootstrap = function (this: unknown, element: unknown, ...rest: unknown[]) {
        const root: unknown =
          element && typeof element !== 'string' && angular.element(element as Element)[0];
        // The app's own element isn't in the runner's document. A bootstrap on any other element comes from a
        // spec.
        const isApp =
          !root ||
          [document, document.documentElement, document.body].some((one) => one === root) ||
          app.body?.contains(root as Node);
        if (!isApp && !isSurvey) return bootstrap.call(this, element, ...rest);
        app.started.push(...[rest[0]].flat().filter((name) => typeof name === 'string'));
        app.isStrictDi = !!(rest[1] as Bag | undefined)?.strictDi;
        return idle;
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

/** Lends the app's scripts the elements of their page, since some look one up as they load. Nothing in the copy loads or runs. */
export function lendBody(page: AppPageText): void {
  const app = (window as unknown as GuardedWindow)[Symbol.for('moxkit.app')] as HeldApp;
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

/** Runs after moxkit, and before the page's scripts that follow it. */
export function beforeApp(templates: [string, string][]): void {
  const page = window as unknown as Bag;
  // `window.module` is hidden, or a library would mistake it for CommonJS and define no global.
  page.__moxkitModule = page.module;
  page.module = undefined;
  const cache = ($templateCache: ng.ITemplateCacheService): void =>
    templates.forEach((entry) => $templateCache.put(entry[0], entry[1]));
  if (page.angular && templates.length > 0) angular.module('ng').run(['$templateCache', cache]);
}

/** Runs after the app's scripts. A missing global stops the run, because otherwise every spec would fail for it. */
export function afterApp(advice: string): void {
  const page = window as unknown as GuardedWindow;
  if ('__moxkitModule' in page) page.module = page.__moxkitModule;
  delete page.__moxkitModule;
  const app = page[Symbol.for('moxkit.app')] as HeldApp;
  const names = new Set(
    app.errors.flatMap(
      (one) => /\S+(?= is not defined)|(?<=window\.)[\w$]+(?= is undefined)/.exec(one)?.[0] ?? [],
    ),
  );
  const karma = page.__karma__ as { error(message: string): void } | undefined;
  if (names.size > 0)
    karma?.error(
      `moxkit: the app's scripts use ${[...names].join(', ')}, which nothing defines. ${advice}`,
    );
  for (const call of app.waiting) call();
}
