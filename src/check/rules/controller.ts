// This rule reports a controller name that isn't registered.
import { parseControllerName } from '../../app/controllerName';
import type { Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { literalCalls, usesOfService } from '../model/calls';
import { levelOfUnregistered } from '../model/levelOfUnregistered';
import { didYouMean, typoOf } from '../nearNames';

export function checkControllers(app: AppModel): Fault[] {
  const known = new Set(app.sandbox.catalogue.controllers.keys());
  const created = literalCalls(usesOfService(app, '$controller'), ['']).map(({ text, place }) => ({
    name: parseControllerName(text).name,
    place,
  }));
  return [...app.missingControllers, ...created.filter(({ name }) => !known.has(name))].map(
    ({ name, place }) => {
      // An unregistered name may still work: `$controller` also looks it up on the scope, and on `window` if
      // `allowGlobals` is on.
      const isUnsure = name in window || app.assigned.has(name.replace(/.*\./, ''));
      return {
        level: levelOfUnregistered(
          app,
          '$controllerProvider',
          !isUnsure && typoOf(name, known),
          isUnsure,
        ),
        name,
        message: `No loaded module has a controller "${name}".${didYouMean(name, known)}`,
        place,
      };
    },
  );
}
