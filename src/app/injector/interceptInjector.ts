import once from 'lodash-es/once';
import { limitFrames } from '../../core/callSite';
import type { Injector } from '../../core/types';
import { obtainInjector } from '../../runner/specInjector';
import { state } from '../../runner/specState';

type CreateInjector = (modules: unknown[]) => Injector;

/**
 * Has angular-mocks make the spec's injector, but through `build`, which gets the whole list of
 * modules: those that plain `module()` calls have added too.
 */
export function interceptInjector(
  build: (modules: unknown[], create: CreateInjector) => Injector,
): void {
  const real = angular.injector;
  let specModules: unknown[] | undefined;
  // Makes angular-mocks keep one list for the spec, by which its calls are told from the app's.
  angular.mock.module();
  // inject() begins by writing out a stack, which is slow, for an error that can't occur here.
  const restoreFrames = once(limitFrames(0));
  angular.injector = new Proxy(real, {
    apply(_target, _self, [modules, strictDi]: [string[], boolean?]) {
      restoreFrames();
      // An inject() inside setupResults or a run block: it must not start a second injector.
      if (modules === specModules && state.injector) return state.injector;
      if (specModules) return real(modules, strictDi);
      specModules = modules;
      return build([...modules], (list) => real(list as string[], strictDi));
    },
  });
  try {
    obtainInjector();
  } finally {
    restoreFrames();
    angular.injector = real;
  }
}
