import type { RouteDefinition } from '../app/libraries/RouteDefinition';
import { copyData } from '../core/copyData';
import { isRecord, type Bag } from '../core/objects';
import type { Injector } from '../core/types';

/** Has each router's services say that these are the current parameters, and this the current page. */
export function enterRoute(
  injector: Injector,
  params: Bag,
  page: RouteDefinition | undefined,
  locals: Bag,
): void {
  const change = (name: string, act: (service: Bag) => unknown): void => {
    if (injector.has(name)) act(injector.get<Bag>(name));
  };
  for (const name of ['$stateParams', '$routeParams'])
    change(name, (service) => Object.assign(service, params));
  change('$route', ($route) => {
    const route = page?.router === 'ngRoute' ? page.definition : {};
    $route.current = Object.assign(Object.create(route) as Bag, {
      params: { ...params },
      pathParams: { ...params },
      locals,
      $$route: route,
    });
  });
  const enterState = (service: Bag): void => {
    if (isRecord(service.params)) Object.assign(service.params, params);
    // A copy, because the page is the one that was built in the sandbox. The real 1.x service has only a getter.
    if (page?.router === 'ui-router')
      Reflect.set(service, 'current', copyData({ ...page.definition, $$state: undefined }));
  };
  change('$state', enterState);
  change('$uiRouterGlobals', enterState);
}
