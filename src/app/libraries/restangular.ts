import { DATA, merged, methodsGiving, objectWith, PROMISE, type Shapes } from '../Shape';

/**
 * Describes Restangular's request methods. Each returns a promise with an `$object` property, which the
 * response will fill.
 */
const requests = (names: string, isList: boolean): Record<string, Shapes> =>
  methodsGiving(names, () => {
    const $object: Shapes = [{ kind: isList ? 'list' : 'object', members: new Map() }];
    return merged([...PROMISE, ...objectWith({ $object })]);
  });

const ELEMENT = objectWith({
  ...methodsGiving('one all several oneUrl allUrl withHttpConfig clone'),
  ...requests('getList customGETLIST doGETLIST', true),
  ...requests(
    'get post put patch remove head trace options save customOperation customGET customPOST customPUT customPATCH customDELETE doGET doPOST doPUT doPATCH doDELETE',
    false,
  ),
  ...methodsGiving(
    'plain getRestangularUrl getRequestedUrl getParentList addRestangularMethod putElement',
    () => DATA,
  ),
});

const SERVICE: Record<string, Shapes> = {
  ...methodsGiving(
    'one all several oneUrl allUrl service copy restangularizeElement restangularizeCollection',
    () => ELEMENT,
  ),
  ...methodsGiving('withConfig', () => objectWith(SERVICE)),
};

/**
 * The methods of the `Restangular` service, and what they return. They are listed here because Restangular
 * attaches them at run time under configurable names, so moxkit can't find them by analysing its source.
 */
export const RESTANGULAR_METHODS = { Restangular: SERVICE };
