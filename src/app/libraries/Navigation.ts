import { isObject, isThenable, type Bag } from '../../core/objects';
import type { Injector } from '../../core/types';
import { hooksOf } from '../injector/InjectorHooks';
import type { RouteDefinition } from './RouteDefinition';

/** Where an app's latest navigation stands. Each router's watcher keeps it up to date. */
export class Navigation {
  state: 'none' | 'pending' | 'resolved' | 'rejected' | 'cancelled' = 'none';
  reason?: unknown;
  /** The resolves that have started, and have given no value. */
  readonly unresolved = new Set<string>();
  failedResolve?: string;
  /** On which a guard may have called `preventDefault`. */
  event?: { defaultPrevented: boolean };

  /** Whether `visit` is waiting for it, and will itself report a failure. */
  isAwaited = false;

  constructor(private readonly injector: Injector) {}

  /** A router only logs what went wrong. A fault in the app's code must still fail the spec. */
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

  /** Runs a resolve's function, and notes what comes of it. */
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

  /** For a router that has the injector call its resolves, and tells of its work by `$…ChangeStart` and the like. */
  followEvents(injector: Injector, prefix: string, pages: () => RouteDefinition[]): void {
    const $rootScope = injector.get('$rootScope');
    let names = new Map<unknown, string>();
    $rootScope.$on(`${prefix}ChangeStart`, (event, next: unknown) => {
      this.begin(event);
      if (!next) this.state = 'none';
      names = new Map(
        pages().flatMap(({ resolves }) => [...resolves].map(([name, fn]) => [fn, name] as const)),
      );
    });
    let thrownSince: (() => unknown) | undefined;
    $rootScope.$on(`${prefix}ChangeSuccess`, (_event, next: unknown) => {
      this.state = next ? 'resolved' : 'none';
      thrownSince = watchThrown(injector);
    });
    // Before 1.0, ui-router takes a view that throws for a transition that has been superseded.
    $rootScope.$on(
      `${prefix}ChangeCancel`,
      () => this.state === 'resolved' && rethrowSwallowed(injector, thrownSince?.()),
    );
    $rootScope.$on(`${prefix}ChangeError`, (_event, ...args: unknown[]) => {
      this.fail(args[args.length - 1]);
      if (!rethrowSwallowed(injector, this.reason)) this.reportFault(this.reason);
    });
    const hooks = hooksOf(injector);
    // The app may have both routers.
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

/** Returns what gives the first error that has reached `$exceptionHandler` since. */
export function watchThrown(injector: Injector): () => unknown {
  const { length } = thrownIn(injector);
  return () => thrownIn(injector)[length];
}

/** What no app throws on purpose. A guard's rejection and a failed request are the app's to handle. */
function isFault(reason: unknown): boolean {
  const { name, message } = (isObject(reason) ? reason : {}) as Partial<Error>;
  return (
    /^(Type|Reference|Syntax|Range)Error$/.test(name ?? '') ||
    /^\[\$?\w+:\w+\]|^Could not resolve '/.test(String(message))
  );
}

export function throwInDigest(injector: Injector, error: unknown): void {
  injector.get('$rootScope').$evalAsync(() => {
    throw error;
  });
}

/** A router catches what a page's controller throws. The spec must still hear of it. Says whether it was such an error. */
export function rethrowSwallowed(injector: Injector, reason: unknown): boolean {
  const error = (reason as Bag | undefined)?.detail ?? reason;
  const wasThrown = thrownIn(injector).includes(error);
  if (wasThrown) throwInDigest(injector, error);
  return wasThrown;
}

/** What `visit` needs of a router. */
export interface WatchedRouter {
  /** The attribute of its outlet. */
  outlet: string;
  /** The names of the outlets that the app's shell must have. The plain one has none. */
  outletNames(): string[];
  urls(): string[];
  /** Whether the page that is shown is the one for the URL, though no navigation has led to it. */
  showsUrl(): boolean;
}
