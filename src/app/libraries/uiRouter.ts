import { isFunction, isRecord, type Bag } from '../../core/objects';
import type { RouteDefinition, RouteView } from './RouteDefinition';
import { DATA, NOTHING, PROMISE, returning, type Shapes } from '../source/Shape';

/** 1.x hands these out from a variable of its own, which each new injector overwrites. */
export const TAKEN_AT_ONCE = ['$uiRouter', '$state', '$view'];

/** 1.x fetches these through the injector whenever it likes. */
export const ROUTERS_OWN = ['$uiRouter', '$templateFactory'];

const NAVIGATING = ['go', 'transitionTo', 'reload'];

/** Its text is too deep to read. */
export const UI_ROUTER_SHAPES: Record<string, Shapes> = {
  $state: returning(DATA, (key) => returning(NAVIGATING.includes(key) ? PROMISE : DATA)),
  $transitions: returning(DATA, (key) =>
    returning(key.startsWith('on') ? returning(NOTHING) : DATA),
  ),
};

function resolvesOf({ resolve }: Bag): [string, unknown][] {
  if (!Array.isArray(resolve)) return Object.entries(isRecord(resolve) ? resolve : {});
  return (resolve as Bag[]).map((one) => [String(one.token ?? one.provide), undefined]);
}

const PARAMETER_KEYS = ['value', 'type', 'squash', 'array', 'dynamic', 'raw', 'inherit'];

function defaultsOf({ params }: Bag): [string, unknown][] {
  return Object.entries(isRecord(params) ? params : {})
    .map(([key, one]): [string, unknown] => {
      const isConfig = isRecord(one) && PARAMETER_KEYS.some((word) => word in one);
      return [key, isConfig ? one.value : one];
    })
    .filter(([, value]) => value !== undefined && !isFunction(value));
}

export function statePages($state: unknown): RouteDefinition[] {
  const states = isRecord($state) && isFunction($state.get) ? ($state.get() as Bag[]) : [];
  const lineOf = (state: Bag | undefined): Bag[] => {
    if (!state?.name) return [];
    const { parent, name } = state;
    const parentName =
      (isRecord(parent) ? parent.name : parent) ?? String(name).replace(/\.?[^.]*$/, '');
    return [...lineOf(states.find((one) => one.name === parentName)), state];
  };
  return states
    .filter(({ name }) => name)
    .map((state) => {
      const views = Object.values(isRecord(state.views) ? state.views : { state }).map(
        (view) => (typeof view === 'string' ? { component: view } : view) as RouteView & Bag,
      );
      return {
        router: 'ui-router',
        name: String(state.name),
        definition: state,
        views,
        resolves: new Map([...lineOf(state), ...views].flatMap(resolvesOf)),
        params: Object.fromEntries(lineOf(state).flatMap(defaultsOf)),
      };
    });
}

/** The module whose run block gives 1.x its injector. Without that, it would use an earlier spec's. */
export const ROUTER_START = 'ui.router.init';
