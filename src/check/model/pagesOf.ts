import { dependenciesOf } from '../../app/injector/dependenciesOf';
import type { RouteDefinition } from '../../app/libraries/RouteDefinition';
import { runBlocksOf } from '../../app/modules/queues';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';

/** A run block is run only if it injects a service through which it can add routes. */
export function pagesOf(sandbox: SandboxInjector): RouteDefinition[] {
  const ROUTERS = [
    '$stateProvider',
    '$routeProvider',
    '$stateRegistryProvider',
    '$uiRouterProvider',
  ];
  const addsRoutes = (name: string): boolean => {
    const { recipe, definition } = sandbox.catalogue.services.get(name) ?? {};
    return (
      name === '$stateRegistry' ||
      (recipe === 'provider' &&
        !name.startsWith('$') &&
        dependenciesOf(definition).some((one) => ROUTERS.includes(one)))
    );
  };
  const isWanted = (block: unknown): boolean => dependenciesOf(block).some(addsRoutes);
  const hasLate = sandbox.modules.flatMap(runBlocksOf).some(isWanted);
  return (hasLate ? sandbox.started(isWanted) : sandbox).pages();
}
