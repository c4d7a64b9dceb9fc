import { getOrCreate } from '../../core/objects';
import { registrationsIn } from '../modules/moduleIndex';
import { isFramework, type QueuedModule } from '../modules/queues';
import { originOf } from '../modules/moduleStore';

/** How public libraries name their modules, for those that are bundled with the app. */
const LIBRARY_NAME =
  /^(ui|material|mgcrea|pascalprecht|tmh|oc|cfp|chieffancypants|angulartics|ct\.ui|ionic|ngMaterial|ngStorage|ngDialog|ngFileUpload|ngTable|ngTagsInput|restangular|toastr|toaster|gettext|formly|LocalStorageModule|angularMoment|angular(?=[-.]))($|[-.])/;

const LIBRARY_PLACE =
  /^(node_modules|bower_components|jspm_packages|vendors?|libs?|third[-_]?party)($|[.~-])/;

const stemOf = (name: string): string => name.replace(/[-._/].*/, '');

const placesOf = ({ name }: QueuedModule): string[] =>
  (originOf(name) ?? '').split(/[\\/]/).filter((part) => LIBRARY_PLACE.test(part));

/** By convention, a `$` marks what an app didn't write. */
function hasOnlyLibraryServices(module: QueuedModule): boolean {
  const services = registrationsIn(module).filter(({ recipe }) =>
    ['factory', 'service', 'provider'].includes(recipe),
  );
  return services.length > 0 && services.every(({ name }) => name.startsWith('$'));
}

function isLibrary(module: QueuedModule, user: QueuedModule | undefined): boolean {
  if (isFramework(module) || LIBRARY_NAME.test(module.name)) return true;
  if (!user || stemOf(module.name) === stemOf(user.name)) return false;
  const isOlder = originOf(module.name) === undefined && originOf(user.name) !== undefined;
  return (
    isOlder || placesOf(module).length > placesOf(user).length || hasOnlyLibraryServices(module)
  );
}

/**
 * For each module that the app didn't write, the library that it is part of: the outermost module
 * that brings it in. `graph` is in the order of loading.
 */
export function librariesIn(graph: readonly QueuedModule[]): Map<string, string> {
  const libraries = new Map<string, string>();
  const users = new Map<string, QueuedModule[]>();
  for (const module of [...graph].reverse()) {
    const { name, requires } = module;
    const all = users.get(name) ?? [];
    const own = all.find((user) => !libraries.has(user.name));
    const outer = own ? undefined : all[0];
    if (outer && !isFramework(module)) libraries.set(name, libraries.get(outer.name) as string);
    else if (isLibrary(module, own)) libraries.set(name, name);
    for (const required of requires) getOrCreate(users, required, () => []).push(module);
  }
  return libraries;
}
