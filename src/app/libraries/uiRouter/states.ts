import memoize from 'lodash-es/memoize';
import { isFunction, isRecord, replaceProperty, type Bag } from '../../../core/objects';
import type { Injector } from '../../../core/types';
import { runBlocksOf } from '../../modules/queues';
import { runInSandbox } from '../../runInSandbox';
import type { SandboxInjector } from '../../sandbox/SandboxInjector';
import { MOST_REDIRECTS, type RouteDefinition, type RouteView } from '../RouteDefinition';
import { DATA, NOTHING, PROMISE, returning, type Shapes } from '../../Shape';

const NAVIGATING = ['go', 'transitionTo', 'reload'];

/**
 * Describes what the methods of ui-router's services return. moxkit normally infers this from a method's
 * source, but ui-router's source is too complex to analyse.
 *
 * @internal
 */
export const UI_ROUTER_SHAPES: Record<string, Shapes> = {
  $state: returning(DATA, (key) => returning(NAVIGATING.includes(key) ? PROMISE : DATA)),
  $transitions: returning(DATA, (key) =>
    returning(key.startsWith('on') ? returning(NOTHING) : DATA),
  ),
};

function resolvesOf({ resolve }: Bag): [string, unknown][] {
  if (!Array.isArray(resolve)) return Object.entries(isRecord(resolve) ? resolve : {});
  return (resolve as Bag[]).map(({ token, provide, deps = [], resolveFn }) => [
    String(token ?? provide),
    resolveFn && [...(deps as unknown[]), resolveFn],
  ]);
}

export const parentNameOf = ({ parent, name }: Bag): string =>
  String((isRecord(parent) ? parent.name : parent) ?? String(name).replace(/\.?[^.]*$/, ''));

/** Converts a name such as `.edit` or `^.list`, which is relative to the state `from`, to a full name. */
export function resolveName(name: string, from: RouteDefinition): string {
  const line = [...from.parents, from].map((one) => one.name);
  const parts = name.split('.');
  if (parts[0] === '') parts.shift();
  while (parts[0] === '^') {
    parts.shift();
    line.pop();
  }
  return [line.pop(), ...parts].filter(Boolean).join('.');
}

/**
 * The parameters that a state and its parents declare. Returns undefined if any of these states is lazily
 * loaded or has a `url` that isn't a string, or if no state has a `url` or `params`.
 */
export function parameterNamesOf(state: RouteDefinition): string[] | undefined {
  const line = [...state.parents, state].map(({ definition }) => definition);
  if (line.some(({ url, lazyLoad }) => lazyLoad || (url && typeof url !== 'string')))
    return undefined;
  if (!line.some(({ url, params }) => url ?? params)) return undefined;
  return line.flatMap(({ url, params }) => [
    ...[...String(url ?? '').matchAll(/[:*{?&]\s*([\w[\].-]+)/g)].flatMap(([, name = '']) => [
      name,
      name.replace(/[.-].*/, ''),
    ]),
    ...(Array.isArray(params) ? (params as string[]) : Object.keys(params ?? {})),
  ]);
}

export function statesOf($state: unknown): RouteDefinition[] {
  const states = isRecord($state) && isFunction($state.get) ? ($state.get() as Bag[]) : [];
  const byName = new Map(states.map((state) => [state.name, state]));
  const routeOf = memoize((state: Bag): RouteDefinition => {
    const above = byName.get(parentNameOf(state));
    const parent = above?.name ? routeOf(above) : undefined;
    const views = Object.values(isRecord(state.views) ? state.views : { state }).map(
      (view) => (typeof view === 'string' ? { component: view } : view) as RouteView & Bag,
    );
    const parents = parent ? [...parent.parents, parent] : [];
    // A view can have its own resolves only before ui-router 1.0. From 1.0 on, a state has a `$$state` property.
    const owners = [
      ...parents.map(({ definition }) => definition),
      state,
      ...(state.$$state ? [] : views),
    ];
    const resolves = new Map(owners.flatMap(resolvesOf).filter(([name]) => name !== '$template'));
    return {
      router: 'ui-router',
      name: String(state.name),
      definition: state,
      views,
      resolves,
      parents,
      params: {},
    };
  });
  return states.filter(({ name }) => name).map(routeOf);
}

/**
 * Follows a state's `redirectTo` to the final state, unless the redirect is a function. ui-router supports
 * `redirectTo` from 1.0 on.
 */
export function followRedirect(
  routes: RouteDefinition[],
  route: RouteDefinition,
  redirects = 0,
): RouteDefinition {
  const { redirectTo, $$state } = route.definition;
  const { state, params } = isRecord(redirectTo) ? redirectTo : { state: redirectTo, params: {} };
  const name = String(state).replace(/^\./, `${route.name}.`);
  const next =
    $$state && redirects < MOST_REDIRECTS ? routes.find((one) => one.name === name) : undefined;
  return next
    ? followRedirect(
        routes,
        { ...next, params: { ...route.params, ...(params as Bag) } },
        redirects + 1,
      )
    : route;
}

/** Returns the state name in `redirectTo` if no such state exists. `names` lists the existing states. */
export function deadEndOf(
  { name, definition }: RouteDefinition,
  names: string[],
): string | undefined {
  const { redirectTo } = definition;
  const written = isRecord(redirectTo) ? redirectTo.state : redirectTo;
  // A target with `/` isn't checked, because it may be a URL: before ui-router 1.0, apps implement `redirectTo`
  // themselves. Nor is a relative target with `^`.
  if (typeof written !== 'string' || /[/^]/.test(written)) return undefined;
  const target = written.replace(/^\./, `${name}.`);
  // A name such as `admin.**` is a placeholder for lazily loaded states.
  const covers = (one: string): boolean =>
    one === target || (one.endsWith('.**') && `${target}.`.startsWith(one.slice(0, -2)));
  return names.some(covers) ? undefined : target;
}

/**
 * The state that the sandbox's router would enter for a URL. `isFallback` says that only the `otherwise` rule
 * has matched.
 */
function matchState(
  injector: Injector,
  url: string,
): { name: string; params: Bag; isFallback: boolean } | undefined {
  const $location = injector.get('$location');
  const follow = (start: string): { name: string; params: Bag; urls: string[] } | undefined => {
    const urls = [$location.url(start).url()];
    let found: { name: string; params: Bag } | undefined;
    const restore = replaceProperty(
      injector.get('$state'),
      'transitionTo',
      (to: Bag | string, params: Bag) => {
        found = { name: String(isRecord(to) ? to.name : to), params: { ...params } };
      },
    );
    try {
      while (urls.length <= MOST_REDIRECTS) {
        injector.get<{ sync(): void }>('$urlRouter').sync();
        if (found || $location.url() === urls[urls.length - 1]) break;
        urls.push($location.url());
      }
    } finally {
      restore();
    }
    return found && { ...found, urls };
  };
  const [found, fallback] = [follow(url), follow('/$$/matches/no/state/of/any/app')];
  const isLedAway = !!found && found.urls.length > 1 && found.urls[1] === fallback?.urls[1];
  return found && { ...found, isFallback: isLedAway };
}

/**
 * Returns the state that ui-router would enter for a URL. Call this before the spec's injector is made: it
 * starts the router in the sandbox, and ui-router uses the injector that started it last.
 */
export function stateAt(sandbox: SandboxInjector, url: string): ReturnType<typeof matchState> {
  if (!sandbox.has('$state') || 'failure' in sandbox.learn('$state')) return undefined;
  return runInSandbox(() => {
    const start = sandbox.modules.filter(({ name }) => name === ROUTER_START);
    for (const block of start.flatMap(runBlocksOf)) sandbox.invoke(block);
    return matchState(sandbox.injector, url);
  });
}

/**
 * The module whose run block gives ui-router 1.x its injector. If that block is skipped, the router uses the
 * injector of an earlier spec.
 */
export const ROUTER_START = 'ui.router.init';
