import { getOrCreate, getOwn } from '../../core/objects';
import { registersAny } from '../modules/moduleIndex';
import { isFramework, type QueuedModule } from '../modules/queues';
import { originOf } from '../modules/moduleStore';
import { pathsOfModule } from '../scripts/moduleFiles';

/**
 * The module names of well-known libraries. A library that is bundled with the app has no file path of its
 * own, so it is recognised by name.
 */
const PUBLISHED =
  `ui.router ui.router.compat ui.router.state ui.router.state.events ui.router.util ui.bootstrap
  ui.bootstrap.tpls ui.bootstrap.datetimepicker ui.select ui.select2 ui.grid ui.ace ui.codemirror ui.tinymce
  ui.sortable ui.tree ui.calendar ui.mask ui.utils ui.validate ui.scroll ct.ui.router.extras ngMaterial
  material.core mgcrea.ngStrap pascalprecht.translate tmh.dynamicLocale oc.lazyLoad cfp.hotkeys cfp.loadingBar
  chieffancypants.loadingBar angular-loading-bar angulartics ionic ngStorage ngDialog ngFileUpload ngTable
  ngTagsInput restangular toastr toaster gettext formly LocalStorageModule angularMoment angular.filter
  angular-jwt angular-cache angular-clipboard angular-growl angular-inview angular-md5 angular-storage
  react`.split(/\s+/);

/** Matches the name of a well-known library's submodule, such as `ui.grid.edit`. */
const FAMILY = /^(ui\.(bootstrap|grid|router)|material\.components|mgcrea\.ngStrap|angulartics)\./;

/** The `libraries` setting of `mox.configure`: true for a library's module, false for the app's own. */
export type LibrarySetting = Readonly<Record<string, boolean>>;

const LIBRARY_PLACE =
  /^(node_modules|bower_components|jspm_packages|vendors?|libs?|third[-_]?party)($|[.~-])/;

/**
 * Whether two module names share a prefix, as `shop.cart` and `shop` do. Many libraries use the prefixes
 * `ui`, `ng` and `angular`, so these count only if `name` starts with the whole of `user`, the module that
 * requires it.
 */
function isNamedAlike(name: string, user: string): boolean {
  const [stem = '', other] = [name, user].map((one) => one.replace(/[-._/].*/, ''));
  return stem === other && (!/^(ui|ng|angular)$/.test(stem) || name.startsWith(user));
}

const depthOfPath = (path: string): number =>
  path.split(/[\\/]/).filter((part) => LIBRARY_PLACE.test(part)).length;

/**
 * Counts the library folders, such as `node_modules`, in the path of the file that defines a module. If
 * several files may define it, the lowest count is used.
 */
function depthOf(module: QueuedModule): number {
  const depths = pathsOfModule(module).map((paths) => Math.max(...paths.map(depthOfPath)));
  return depths.length > 0 ? Math.min(...depths) : 0;
}

/** Whether all of a module's service names start with `$`, a prefix that by convention only libraries use. */
function hasOnlyLibraryServices(module: QueuedModule): boolean {
  const hasService = (isMarked: boolean): boolean =>
    registersAny(
      module,
      ({ recipe, name }) =>
        ['factory', 'service', 'provider'].includes(recipe) && name.startsWith('$') === isMarked,
    );
  return !hasService(false) && hasService(true);
}

function isLibrary(module: QueuedModule, user: QueuedModule | undefined): boolean {
  if (isFramework(module) || PUBLISHED.includes(module.name) || FAMILY.test(module.name))
    return true;
  if (!user || isNamedAlike(module.name, user.name)) return false;
  const isOlder = originOf(module.name) === undefined && originOf(user.name) !== undefined;
  if (isOlder || hasOnlyLibraryServices(module)) return true;
  const depth = depthOf(module);
  return depth > 0 && depth > depthOf(user);
}

/**
 * Maps each library module to its library's top module, such as `ui.router.util` to `ui.router`. `graph` must
 * be in loading order.
 */
export function librariesIn(
  graph: readonly QueuedModule[],
  setting: LibrarySetting,
): Map<string, string> {
  const libraries = new Map<string, string>();
  const users = new Map<string, QueuedModule[]>();
  for (const module of [...graph].reverse()) {
    const { name, requires } = module;
    const all = users.get(name) ?? [];
    const own = all.find((user) => !libraries.has(user.name));
    const outer = own ? undefined : all[0];
    const said = getOwn(setting, name);
    if (said === false) libraries.delete(name);
    else if (outer && !isFramework(module))
      libraries.set(name, libraries.get(outer.name) as string);
    else if (said || isLibrary(module, own)) libraries.set(name, name);
    for (const required of requires) getOrCreate(users, required, () => []).push(module);
  }
  return libraries;
}

/**
 * Lists the app's own modules, without libraries. `roots` are the modules that the user has named. A root
 * counts as the app's own even if it looks like a third-party library, unless `mox.configure` marks it as a
 * library and it isn't the only root.
 */
export const ownModulesIn = (
  graph: readonly QueuedModule[],
  roots: readonly string[],
  setting: LibrarySetting,
  libraries = librariesIn(graph, setting),
): QueuedModule[] =>
  graph.filter(
    (module) =>
      !isFramework(module) &&
      (!libraries.has(module.name) ||
        (roots.includes(module.name) && (roots.length === 1 || !getOwn(setting, module.name)))),
  );
