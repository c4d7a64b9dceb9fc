import { checkDialect } from '../backend/dialects';
import { requireMethod } from '../backend/http';
import { PathPattern } from '../backend/pattern';
import {
  moxError,
  requireFunction,
  requireName,
  requireOptions,
  wrongArgument,
} from '../core/errors';
import { joinUrl } from '../core/url';
import { PARENT_ID, type Collection } from './Collection';
import { customRoute } from './customRoute';
import { expectRequest } from './expectRequest';
import { FacadeTable } from './FacadeTable';
import { generateItems } from './generateItems';
import type { Resource, ResourceOptions } from './Resource';
import { restRoutes } from './restRoutes';
import { checkGuard } from './settings';
import type { FacadeState } from './FacadeState';

const CALL = 'Facade.resource';
const OPTIONS = ['name', 'url', 'createDefault', 'idKey', 'dialect', 'guard'];

type CheckedResourceOptions = ResourceOptions & { foreignKey?: string };

function checkOptions(given: unknown, isChild: boolean): CheckedResourceOptions {
  const options = requireOptions(CALL, given ?? {}, isChild ? [...OPTIONS, 'foreignKey'] : OPTIONS);
  for (const key of ['name', 'url']) {
    if (!options[key]) throw moxError(CALL, `a resource needs a "${key}".`);
  }
  for (const key of ['name', 'url', 'idKey', 'foreignKey']) {
    if (options[key] !== undefined) requireName(CALL, options[key], `a string as the "${key}"`);
  }
  if (options.createDefault !== undefined) {
    requireFunction(CALL, options.createDefault, 'a function as "createDefault"');
  }
  return options as unknown as CheckedResourceOptions;
}

export function createResource(facade: FacadeState, given: unknown, parent?: Collection): Resource {
  const {
    name,
    url: ownUrl,
    idKey = 'id',
    foreignKey,
    createDefault,
    dialect,
    guard,
  } = checkOptions(given, !!parent);
  const url = parent ? joinUrl(parent.pattern.label, ownUrl) : ownUrl;
  const table = new FacadeTable(name, url, idKey);
  const collection: Collection = {
    table,
    createDefault,
    pattern: PathPattern.literal(url),
    dialect: checkDialect(CALL, dialect) ?? parent?.dialect,
    guards: [...(parent?.guards ?? []), ...[checkGuard(CALL, guard) ?? []].flat()],
    all: () => facade.allCollections(),
  };
  const nested: Collection | undefined =
    parent && foreignKey
      ? {
          ...collection,
          pattern: parent.pattern
            .withParameter('parentId', PARENT_ID)
            .followedBy(PathPattern.literal(ownUrl)),
          parent: { table: parent.table, foreignKey },
        }
      : undefined;
  const collections = nested ? [collection, nested] : [collection];
  const call = (method: string): string => `Facade.resources.${name}.${method}`;
  const addItemCall = call('addItem');

  const resource: Resource = {
    name,
    url,
    table,
    addItem(item) {
      table.addAll(addItemCall, [item]);
      return item;
    },
    addItems(items) {
      if (!Array.isArray(items)) throw wrongArgument(call('addItems'), 'an array', items);
      table.addAll(call('addItems'), items);
      return items;
    },
    generate: (count, model, overrides) =>
      generateItems(call('generate'), table, count, model, overrides),
    resource: (options) => createResource(facade, options, collection) as never,
    addRoute(options: { route?: unknown }) {
      // A nested resource has two URLs, such as `/patients/charges` and `/patients/7/charges`. If `route` is a
      // string, it is appended to both. If it is a RegExp, it matches whole URLs, so it is registered only once.
      for (const served of typeof options?.route === 'string' ? collections : [collection])
        facade.serve(served, customRoute(served, options));
    },
    expect(method, route = '') {
      if (typeof route !== 'string')
        throw wrongArgument(call('expect'), 'a string as the route', route);
      const verb = requireMethod(call('expect'), method);
      return expectRequest(
        call('expect'),
        facade.requireBackend(call('expect')),
        verb,
        joinUrl(url, route),
      );
    },
  };

  facade.register(CALL, resource, table);
  for (const served of collections)
    for (const route of restRoutes(served)) facade.serve(served, route);
  return resource;
}
