import partition from 'lodash-es/partition';
import type { IPromise } from 'angular';
import remove from 'lodash-es/remove';
import { isFunction, isRecord, noop, type Bag, type Callable } from '../../../core/objects';
import { remember } from '../../../core/remember';
import { messageOf, show } from '../../../core/show';
import { state } from '../../../runner/specState';
import type { Build } from '../../injector/Build';
import { rethrowSwallowed, watchThrown } from '../Navigation';
import {
  createOutlet,
  hasContent,
  resolvesGiving,
  withoutGuards,
  type RouteEntry,
  type PreparedRoute,
  type RouteView,
} from '../RouteDefinition';
import type { DeferredRouter } from './DeferredRouter';
import { parentNameOf } from './states';
import { textOf } from '../../textOf';
interface Param {
  id: string;
  isOptional: boolean;
  type: { pattern: RegExp; decode(text: string): unknown };
}

interface Resolvable {
  token: unknown;
  policy: unknown;
  constructor: new (token: unknown, give: () => unknown, deps: [], policy: unknown) => Resolvable;
}

/** The router's internal object for a state. Each injector has its own. */
interface BuiltState extends Bag {
  name: string;
  self: Bag;
  path: BuiltState[];
  views: Record<string, RouteView & Bag>;
  params: Record<string, Param>;
  resolvables?: Resolvable[];
}

interface StateService {
  params: Bag;
  transitionTo(name: string, params: Bag): IPromise<unknown>;
  defaultErrorHandler?(handler?: unknown): unknown;
}

/** The `$uiRouter` service of ui-router 1.x. */
interface UIRouter {
  constructor: new () => UIRouter;
  stateService: StateService & { constructor: new (router: UIRouter) => StateService };
  stateRegistry: { matcher: { find(name: string): BuiltState | undefined } };
  transitionService: {
    getHooks(kind: string): { callback: unknown }[];
    onSuccess(criteria: object, hook: (transition: Bag) => void, options: object): () => void;
  };
}

/** The properties of a state that run the app's code, or can keep the state from being entered. */
const GUARDS = ['onEnter', 'onRetain', 'onExit', 'lazyLoad', 'redirectTo', 'abstract'];
const HOOKS = [
  'onCreate',
  'onBefore',
  'onStart',
  'onExit',
  'onRetain',
  'onEnter',
  'onFinish',
  'onSuccess',
  'onError',
];
const SAMPLES = ['1', 'a', '2000-01-01', '00000000-0000-4000-8000-000000000000', '{}'];

function removeGuardsAndResolves(built: BuiltState, locals: Bag): void {
  // All specs share the default values in the state's `params`, and the app could mutate one, such as an array.
  // So the defaults are restored when the spec ends.
  if (isRecord(built.self.params)) state.shared.onEnd(remember(built.self.params, true));
  built.self = Object.fromEntries(
    Object.entries(built.self).filter(([key]) => !GUARDS.includes(key)),
  );
  for (const key of GUARDS) built[key] = undefined;
  built.resolve = resolvesGiving(locals, built.resolve);
  built.resolvables = built.resolvables?.map(
    (one) => new one.constructor(one.token, () => locals[String(one.token)], [], one.policy),
  );
}

/**
 * Points the state's views at new `ui-view` elements, and returns those elements. This is needed for views
 * that would normally appear in a parent state's template, because parent states aren't rendered.
 */
function moveViews(built: BuiltState, entry: RouteEntry): Element[] {
  const outlets: Element[] = [];
  const all = Object.entries(built.views).filter(([, view]) => hasContent(view));
  const [inner, outer] = partition(
    all,
    ([key, view]) => (view.$uiViewContextAnchor ?? key.split('@')[1]) === built.name,
  );
  if (all.length === 0)
    outer.push(['', { ...Object.values(built.views)[0], $context: built, $type: 'ng1' }]);
  const views = [...outer, ...inner].flatMap(([key, view], at) => {
    const changes = entry.changesTo(view, at);
    if (!changes) return [];
    const changed = Object.assign(Object.create(view) as Bag, changes);
    changed.resolve = view.resolve && resolvesGiving(entry.locals, view.resolve);
    if (at >= outer.length) return [[key, changed]];
    const name = `view${at}`;
    outlets.push(createOutlet('ui-view', name));
    return [[`${name}@`, Object.assign(changed, { $uiViewName: name, $uiViewContextAnchor: '' })]];
  });
  for (const one of built.path) one.views = {};
  built.views = Object.fromEntries(views) as BuiltState['views'];
  return outlets;
}

/**
 * Returns the spec's parameters, plus a sample value for each missing required one if `fillsParams` is set
 * and a sample fits its type. A required parameter that still has no value is made optional.
 */
function completeParams(declared: Param[], { params, fillsParams }: RouteEntry): Bag {
  const all = { ...params };
  for (const param of declared.filter(
    ({ id, isOptional }) => !isOptional && all[id] === undefined,
  )) {
    const whole = new RegExp(`^(?:${param.type.pattern.source})$`);
    const sample = fillsParams ? SAMPLES.find((text) => whole.test(text)) : undefined;
    if (sample === undefined) param.isOptional = true;
    else all[param.id] = param.type.decode(sample);
  }
  return all;
}

/** Removes the transition hooks that the app's config blocks have added. Returns the function that restores them. */
function removeAppHooks(router: UIRouter): () => void {
  const bare = new router.constructor().transitionService;
  const restorers = HOOKS.map((kind) => {
    const own = bare.getHooks(kind).map(({ callback }) => textOf(callback));
    const hooks = router.transitionService.getHooks(kind);
    const removed = remove(hooks, ({ callback }) => !own.includes(textOf(callback)));
    return () => hooks.push(...removed);
  });
  return () => restorers.forEach((restore) => restore());
}

/**
 * Prepares ui-router to enter one state, skipping the state's guards and its parents' views. `realService`
 * returns the real instance of a router service, even if that service is mocked.
 */
export function prepareState(
  build: Build,
  entry: RouteEntry,
  realService: (name: string) => unknown,
): PreparedRoute {
  const { injector, providers } = build;
  const deferred = build.router as DeferredRouter;
  const { route } = entry;
  const router = injector.has('$uiRouter') ? (realService('$uiRouter') as UIRouter) : undefined;
  // A new `$state` service is made, because `mockServices` may have put spies on the existing one.
  const $state = router
    ? new router.stateService.constructor(router)
    : (realService('$state') as StateService);
  deferred.addStates();
  const find = (name: string): BuiltState | undefined =>
    router
      ? router.stateRegistry.matcher.find(name)
      : (deferred.builtStates.get(name) as BuiltState);
  // The state and its parents are registered here if the router lacks them. That happens if the app defines them
  // in a run block, because run blocks are skipped.
  for (const { name, definition } of [...route.parents, route].filter((one) => !find(one.name))) {
    const parent = definition.parent && parentNameOf(definition);
    const provider = deferred.ownProviders.get('$state') ?? providers.get('$stateProvider');
    (provider as unknown as { state: Callable }).state({ ...definition, name, parent });
  }

  const built = find(route.name) as BuiltState;
  const line = built.path.filter(({ name }) => name);
  const outlets = moveViews(built, entry);
  for (const one of line) removeGuardsAndResolves(one, entry.locals);
  const declared = line
    .flatMap((one) => Object.entries((one.ownParams ?? one.params) as BuiltState['params']))
    .flatMap(([key, param]) => (key.startsWith('$$') ? [] : param));
  const params = completeParams(declared, entry);
  const onEnter = (transition?: Bag): void =>
    entry.onEnter({
      params: transition ? ((transition.params as Callable)() as Bag) : $state.params,
      state: built.self,
      transition,
    });

  function navigate(): void {
    const failures: unknown[] = [];
    const thrownSince = watchThrown(injector);
    const fail = (reason: unknown): unknown =>
      failures.push((reason as Bag | undefined)?.detail ?? reason);
    const handler = router?.stateService.defaultErrorHandler?.();
    const restorers = router
      ? [removeAppHooks(router), router.transitionService.onSuccess({}, onEnter, { priority: 1e6 })]
      : [];
    for (const one of [$state, router?.stateService]) one?.defaultErrorHandler?.(fail);
    try {
      $state.transitionTo(route.name, params).then(noop, fail);
      injector.get('$rootScope').$digest();
    } finally {
      for (const restore of restorers) restore();
      router?.stateService.defaultErrorHandler?.((error: unknown) => {
        rethrowSwallowed(injector, error);
        if (isFunction(handler)) handler(error);
      });
    }
    if (/transition failed|parameter values|Param values/.test(messageOf(failures[0])))
      throw new Error(`the state doesn't take these parameters: ${show(params)}.`);
    if (failures.length > 0) throw thrownSince() ?? failures[0];
  }
  const hear = (event: string): unknown => event === '$stateChangeSuccess' && !router && onEnter();
  return {
    outlets,
    params: [...new Set(declared.map(({ id }) => id))],
    enter: () => withoutGuards(injector.get('$rootScope'), hear, navigate),
  };
}
