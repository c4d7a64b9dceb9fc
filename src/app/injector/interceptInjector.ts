import once from 'lodash-es/once';
import { limitFrames } from '../../core/callSite';
import { isFunction } from '../../core/objects';
import type { Injector } from '../../core/types';
import { obtainInjector } from '../../runner/specInjector';
import { state } from '../../runner/specState';
import { annotator } from '../dependenciesOf';

type CreateInjector = (modules: unknown[], isStrictDi?: boolean) => Injector;

/** Follows angular-mocks under `strictDi`: the app's functions need annotations, and the spec's don't. */
function makeStrict(modules: unknown[]): void {
  for (const one of modules) if (isFunction(one)) annotator().$$annotate(one);
  if (state.context) state.context.$injectorStrict = true;
}

/**
 * Lets angular-mocks create the spec's injector through `build`. That gets all modules, including those of
 * plain `module()` calls.
 */
export function interceptInjector(
  build: (modules: unknown[], create: CreateInjector) => Injector,
): void {
  const real = angular.injector;
  let specModules: unknown[] | undefined;
  // This makes angular-mocks create the spec's list of modules, which identifies its own call of
  // `angular.injector`.
  angular.mock.module();
  // inject() first captures a stack for an error that can't occur here, and that is slow.
  const restoreFrames = once(limitFrames(0));
  angular.injector = new Proxy(real, {
    apply(_target, _self, [modules, strictDi]: [string[], boolean?]) {
      restoreFrames();
      // An inject() inside setupResults or a run block: it must not start a second injector.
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
