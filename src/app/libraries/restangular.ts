import { DATA, merged, methodsGiving, objectWith, PROMISE, type Shapes } from '../source/Shape';

/** A request's promise has the list or object that it will fill. */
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

/** Restangular binds each method under a name that can be configured, where no reader can follow. */
export const RESTANGULAR_METHODS = { Restangular: SERVICE };
