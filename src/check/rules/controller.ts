import { parseControllerName } from '../../app/controllerName';
import { didYouMean, typoOf, type Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { literalCalls, registersLater, usesOfService } from '../model/calls';

// A controller that isn't registered.

export function checkControllers(app: AppModel): Fault[] {
  const known = [...app.sandbox.catalogue.controllers.keys()];
  const created = literalCalls(usesOfService(app, '$controller'), ['']).map(({ text, place }) => ({
    name: parseControllerName(text).name,
    place,
  }));
  return [...app.missingControllers, ...created.filter(({ name }) => !known.includes(name))].map(
    ({ name, place }) => {
      // AngularJS also looks on the scope, and with `allowGlobals` on the window.
      const isUnsure =
        name in window ||
        app.assigned.has(name.replace(/.*\./, '')) ||
        registersLater(app, '$controllerProvider');
      return {
        level: isUnsure && !typoOf(name, known) ? 'warning' : 'error',
        name,
        message: `No loaded module has a controller "${name}".${didYouMean(name, known)}`,
        place,
      };
    },
  );
}
