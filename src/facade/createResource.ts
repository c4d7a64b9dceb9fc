import { requireMethod } from '../backend/http';
import { PathPattern } from '../backend/pattern';
import type { Route } from '../backend/Router';
import {
  moxError,
  requireFunction,
  requireName,
  requireOptions,
  wrongArgument,
} from '../core/errors';
import { joinUrl } from '../core/url';
import { customRoute } from './customRoute';
import { expectRequest } from './expectRequest';
import { FacadeTable } from './FacadeTable';
import { generateItems } from './generateItems';
import type { Resource, ResourceOptions } from './Resource';
import { restRoutes, type Collection } from './restRoutes';
import type { World } from './World';

const CALL = 'Facade.resource';
const OPTIONS = ['name', 'url', 'createDefault', 'idKey'];

type Checked = ResourceOptions & { foreignKey?: string };

function checkOptions(given: unknown, isChild: boolean): Checked {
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
  return options as unknown as Checked;
}

export function createResource(world: World, given: unknown, parent?: Collection): Resource {
  const {
    name,
    url: ownUrl,
    idKey = 'id',
    foreignKey,
    createDefault,
  } = checkOptions(given, !!parent);
  const url = parent ? joinUrl(parent.pattern.label, ownUrl) : ownUrl;
  const table = new FacadeTable(name, url, idKey);
  const collection: Collection = { table, createDefault, pattern: PathPattern.literal(url) };
  const call = (method: string): string => `Facade.resources.${name}.${method}`;
  const addItemCall = call('addItem');
  const serve = (route: Route, at = collection): void => world.serve(at, route);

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
    resource: (options) => createResource(world, options, collection) as never,
    addRoute: (options: unknown) => serve(customRoute(collection, options)),
    expect(method, route = '') {
      if (typeof route !== 'string')
        throw wrongArgument(call('expect'), 'a string as the route', route);
      const verb = requireMethod(call('expect'), method);
      return expectRequest(
        call('expect'),
        world.requireBackend(call('expect')),
        verb,
        joinUrl(url, route),
      );
    },
  };

  world.register(CALL, resource, table);
  for (const route of restRoutes(collection)) serve(route);
  if (parent && foreignKey) {
    const nested: Collection = {
      ...collection,
      pattern: parent.pattern.withParameter('parentId', ownUrl),
      parent: { table: parent.table, foreignKey },
    };
    for (const route of restRoutes(nested)) serve(route, nested);
  }
  return resource;
}
