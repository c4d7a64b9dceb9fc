import once from 'lodash-es/once';
import { limitFrames } from '../../core/callSite';
import { isFunction } from '../../core/objects';
import type { Injector } from '../../core/types';
import { obtainInjector } from '../../runner/specInjector';
import { state } from '../../runner/specState';
import { annotator } from '../dependenciesOf';

type CreateInjector = (modules: unknown[], isStrictDi?: boolean) => Injector;

/**
 * Enables `strictDi` for the spec. As in angular-mocks, the spec's own functions are exempt and need no
 * annotations.
 */
function makeStrict(modules: unknown[]): void {
  for (const one of modules) if (isFunction(one)) annotator().$$annotate(one);
  if (state.context) state.context.$injectorStrict = true;
}

/**
 * Triggers angular-mocks' creation of the spec's injector, and calls `build` in place of `angular.injector`.
 * `build` gets all the spec's modules, including those from plain `module()` calls.
 */
export function interceptInjector(
  build: (modules: unknown[], create: CreateInjector) => Injector,
): void {
  const real = angular.injector;
  let specModules: unknown[] | undefined;
  // This empty call makes angular-mocks create the spec's array of modules. The proxy below compares against
  // that array to recognise angular-mocks' calls of `angular.injector`.
  angular.mock.module();
  // Stack traces are turned off until `angular.injector` is called. angular-mocks' `inject()` captures a trace
  // in case it fails later. Capturing is slow, and that trace isn't needed here.
  const restoreFrames = once(limitFrames(0));
  angular.injector = new Proxy(real, {
    apply(_target, _self, [modules, strictDi]: [string[], boolean?]) {
      restoreFrames();
      // This is a nested `inject()`, from `setupResults` or a run block. It gets the injector that is being
      // built, and not a second one.
      if (modules === specModules && state.injector) return state.injector;
      if (specModules) return real(modules, strictDi);
      specModules = modules;
      return build([...modules], (list, isStrictDi) => {
        if (isStrictDi) makeStrict(list);
        return real(list as string[], strictDi || isStrictDi);
      });
    },
  });
  try {
    obtainInjector();
  } finally {
    restoreFrames();
    angular.injector = real;
  }
}
