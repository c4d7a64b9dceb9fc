import type { RouteEntry } from '../app/libraries/RouteDefinition';
import { ROUTERS, type RouterLibrary } from '../app/libraries/routers';
import { isPlainObject, isRecord, type Bag } from '../core/objects';
import type { Injector } from '../core/types';
import { methodNames } from '../mocks/methodNames';
import { registry } from '../mocks/registry';
import { runner } from '../runner/runner';

/**
 * Copies `params` into router services such as `$stateParams` and `$routeParams`. This is used when the
 * subject is not a route.
 */
export function setRouteParams(injector: Injector, params: Bag, locals: Bag): void {
  const change = (name: string, act: (service: Bag) => unknown): void => {
    if (injector.has(name)) act(injector.get<Bag>(name));
  };
  for (const { service, paramsService, currentServices, setCurrent } of ROUTERS) {
    change(paramsService, (current) => Object.assign(current, params));
    if (setCurrent) change(service, (real) => setCurrent(real, params, locals));
    for (const name of currentServices)
      change(name, (one) => isRecord(one.params) && Object.assign(one.params, params));
  }
}

/**
 * Copies the current route and its parameters into the mocks of a router's services. Values that the spec has
 * set aren't overwritten.
 */
export function showInMocks(
  { paramsService, currentServices, transition: ofRouter }: RouterLibrary,
  { params, state: current, transition }: Parameters<RouteEntry['onEnter']>[0],
): void {
  const mocks = registry();
  const mockOf = (name: string): Bag | undefined =>
    current && mocks.has(name) ? (mocks.mocks[name] as Bag) : undefined;
  const fill = (target: unknown): void => {
    if (!isRecord(target)) return;
    for (const key of Object.keys(params)) target[key] ??= params[key];
    // The mock's methods are made non-enumerable, so that only the parameters are listed. That matches the real
    // parameters object, whose methods are on its prototype.
    for (const key of methodNames.get(target) ?? [])
      Object.defineProperty(target, key, { enumerable: false });
  };
  fill(mockOf(paramsService));
  for (const mock of currentServices.map(mockOf)) {
    fill(mock?.params);
    if (mock && !(mock.current as Bag | undefined)?.name) Reflect.set(mock, 'current', current);
  }
  const standIn = ofRouter && mocks.mocks[ofRouter.local];
  if (transition && isPlainObject(standIn) && runner.isSpy(standIn.to))
    Object.setPrototypeOf(standIn, transition);
}
