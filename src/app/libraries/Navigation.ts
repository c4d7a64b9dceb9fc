import { isObject, isThenable, type Bag } from '../../core/objects';
import type { Injector } from '../../core/types';
import { hooksOf } from '../injector/InjectorHooks';
import type { RouteDefinition } from './RouteDefinition';

/** The status of the app's latest navigation. `watchNgRoute` and `watchUiRouter` keep it up to date. */
export class Navigation {
  state: 'none' | 'pending' | 'resolved' | 'rejected' | 'cancelled' = 'none';
  reason?: unknown;
  /** The resolves that have started and not yet returned a value. */
  readonly unresolved = new Set<string>();
  failedResolve?: string;
  /** The event that started the navigation. A guard may have called its `preventDefault`. */
  event?: { defaultPrevented: boolean };

  /** Whether `visit` is waiting for this navigation, and will report a failure itself. */
  isAwaited = false;

  constructor(private readonly injector: Injector) {}

  /** Fails the spec if `reason` is a bug in the app's code. The router itself would only log the error. */
  reportFault(reason: unknown): void {
    if (!this.isAwaited && isFault(reason)) throwInDigest(this.injector, reason);
  }

  begin(event?: Navigation['event']): void {
    Object.assign(this, { state: 'pending', event, reason: undefined, failedResolve: undefined });
    this.unresolved.clear();
  }

  fail(reason: unknown): void {
    Object.assign(this, { state: 'rejected', reason });
  }

  /** Runs a resolve's function, and records its outcome. */
  watchResolve(name: string, run: () => unknown): unknown {
    const noteFailure = (): unknown => (this.failedResolve ??= name);
    this.unresolved.add(name);
    try {
      const result = run();
      if (isThenable(result)) result.then(() => this.unresolved.delete(name), noteFailure);
      else this.unresolved.delete(name);
      return result;
    } catch (error) {
      noteFailure();
      throw error;
    }
  }

  /**
   * Tracks navigations by listening to events such as `$routeChangeStart`. This works for ngRoute, and for
   * ui-router before 1.0.
   */
  followEvents(injector: Injector, prefix: string, routes: () => RouteDefinition[]): void {
    const $rootScope = injector.get('$rootScope');
    let names = new Map<unknown, string>();
    $rootScope.$on(`${prefix}ChangeStart`, (event, next: unknown) => {
      this.begin(event);
      if (!next) this.state = 'none';
      names = new Map(
        routes().flatMap(({ resolves }) => [...resolves].map(([name, fn]) => [fn, name] as const)),
      );
    });
    let thrownSince: (() => unknown) | undefined;
    $rootScope.$on(`${prefix}ChangeSuccess`, (_event, next: unknown) => {
      this.state = next ? 'resolved' : 'none';
      thrownSince = watchThrown(injector);
    });
    // If a view throws, ui-router before 1.0 catches the error and only reports that the transition was
    // cancelled. The error is rethrown here.
    $rootScope.$on(
      `${prefix}ChangeCancel`,
      () => this.state === 'resolved' && rethrowSwallowed(injector, thrownSince?.()),
    );
    $rootScope.$on(`${prefix}ChangeError`, (_event, ...args: unknown[]) => {
      this.fail(args[args.length - 1]);
      if (!rethrowSwallowed(injector, this.reason)) this.reportFault(this.reason);
    });
    const hooks = hooksOf(injector);
    // Any existing hook is kept, because the app may use both ngRoute and ui-router.
    const { around = (_call: unknown, run: () => unknown) => run() } = hooks;
    hooks.around = (call, run) =>
      around(call, () =>
        names.has(call.fn) ? this.watchResolve(names.get(call.fn) as string, run) : run(),
      );
  }
}

const thrownIn = (injector: Injector): unknown[] =>
  (injector.get<{ errors?: unknown[] }>('$exceptionHandler').errors ?? []).map(
    (one) => [one].flat()[0],
  );

/** Returns a function that gives the first error that has reached `$exceptionHandler` since this call. */
export function watchThrown(injector: Injector): () => unknown {
  const { length } = thrownIn(injector);
  return () => thrownIn(injector)[length];
}

/**
 * Whether an error is a bug, such as a `TypeError`. A guard's rejection or a failed request doesn't count,
 * because the app is expected to handle it.
 */
function isFault(reason: unknown): boolean {
  const { name, message } = (isObject(reason) ? reason : {}) as Partial<Error>;
  return (
    /^(Type|Reference|Syntax|Range|URI)Error$/.test(name ?? '') ||
    /^\[\$?\w+:\w+\]|^Could not resolve '/.test(String(message))
  );
}

export function throwInDigest(injector: Injector, error: unknown): void {
  injector.get('$rootScope').$evalAsync(() => {
    throw error;
  });
}

/**
 * Rethrows a controller's error that the router has caught, so that the spec fails. Returns whether `reason`
 * was such an error.
 */
export function rethrowSwallowed(injector: Injector, reason: unknown): boolean {
  const error = (reason as Bag | undefined)?.detail ?? reason;
  const wasThrown = thrownIn(injector).includes(error);
  if (wasThrown) throwInDigest(injector, error);
  return wasThrown;
}

/** What `visit` needs of a router. */
export interface WatchedRouter {
  /** The attribute of the element in which the router shows a route. */
  outlet: string;
  /** The names of the outlets (`ui-view="name"`) that the app's page must have. The default outlet's name is `''`. */
  outletNames(): string[];
  urls(): string[];
  /** Whether the router's current route already matches the current URL, so that no navigation is to be expected. */
  showsUrl(): boolean;
}
