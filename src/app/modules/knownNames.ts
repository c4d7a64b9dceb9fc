import type { Provide } from '../../core/types';
import { injectableName, registrationsOf, type QueuedModule, type Registration } from './queues';
import { watchProvide } from '../injector/watchProvide';

/** The names in a set of modules, for the suggestions in errors. */
export interface KnownNames {
  services: string[];
  directives: string[];
  filters: string[];
  controllers: string[];
}

let ownRegistrations: Registration[] | undefined;

/** AngularJS registers its own services in a config block, so they can only be seen by loading it. */
function angularsOwn(): Registration[] {
  if (!ownRegistrations) {
    const seen: Registration[] = [];
    const watch = ($provide: Provide): void => {
      watchProvide($provide, ({ name, recipe }) => seen.push({ name, recipe, definition: null }));
    };
    angular.injector([['$provide', watch], 'ng'] as string[]);
    ownRegistrations = seen;
  }
  return ownRegistrations;
}

export function knownNames(modules: readonly QueuedModule[]): KnownNames {
  const registrations = [
    ...modules.flatMap((module) => module._invokeQueue.flatMap(registrationsOf)),
    ...angularsOwn(),
  ];
  const injectables = registrations.flatMap((registration) => injectableName(registration) ?? []);
  const endingIn = (suffix: string): string[] =>
    injectables
      .filter((name) => name.endsWith(suffix))
      .map((name) => name.slice(0, -suffix.length));
  return {
    services: injectables.filter((name) => !name.endsWith('Directive') && !name.startsWith('$$')),
    directives: endingIn('Directive'),
    filters: endingIn('Filter'),
    controllers: registrations
      .filter(({ recipe }) => recipe === 'controller')
      .map(({ name }) => name),
  };
}
