import { registrationHooksOf } from '../app/modules/RegistrationHooks';
import { SERVICE_RECIPES } from '../app/modules/queues';
import { wrongArgument } from '../core/errors';
import { isFunction } from '../core/objects';
import type { Build } from '../app/injector/Build';
import { moxConfig, save } from './factories';
import { registry } from './registry';

/**
 * Runs the mock factory `moxConfig[name]`. Every service that the factory registers is added to `mox.get`,
 * even without `mox.save`.
 */
export function useFactory(build: Build, name: string, args: unknown[]): void {
  const factory: unknown = moxConfig[name];
  if (!isFunction(factory)) {
    throw wrongArgument(`moxConfig.${name}`, 'a function that takes $provide', factory);
  }

  const { $provide } = build;
  let registered = false;
  const stop = registrationHooksOf(build.providers).listen(
    ({ name: provided, recipe, definition }) => {
      if (!SERVICE_RECIPES.includes(recipe)) return;
      registered = true;
      // If the real service is a constant, the mock must be registered as a constant too. Otherwise the injector
      // would ignore the mock and keep using the real constant.
      if (recipe === 'value' && build.isConstant(provided)) $provide.constant(provided, definition);
      registry().expect(provided, () => build.injector.get(provided));
      build.replace(provided, (buildReal) =>
        registry().add(provided, recipe === 'constant' ? definition : buildReal()),
      );
    },
  );
  try {
    const returned = factory.call(moxConfig, $provide, ...args);
    if (!registered && returned !== undefined) save($provide, name, returned);
  } finally {
    stop();
  }
}
