/** The texts of the errors that moxkit explains, by their codes. */
const TEXTS = new Map([
  ['$injector:unpr', 'Unknown provider: {0}'],
  ['$injector:cdep', 'Circular dependency found: {0}'],
  ['$injector:nomod', "Module '{0}' is not available!"],
  ['$injector:modulerr', 'Failed to instantiate module {0} due to:\n{1}'],
  ['$compile:ctreq', "Controller '{0}', required by directive '{1}', can't be found!"],
  ['$compile:tpload', 'Failed to load template: {0} (HTTP status: {1} {2})'],
  ['$templateRequest:tpload', 'Failed to load template: {0} (HTTP status: {1} {2})'],
  ['$controller:ctrlreg', "The controller with the name '{0}' is not registered."],
  ['ng:areq', "Argument '{0}' is {1}"],
  ['filter:notarray', 'Expected array but received: {0}'],
  ['orderBy:notarray', 'Expected array but received: {0}'],
]);

const MINIFIED = /\[([\w$]+:\w+)\] https?:\/\/errors\.angularjs\.org\/[^\s?]*\?(\S*)/g;

/** An error of angular.min.js has only a link, with its values in the query. This puts its text back. */
export const expandMinifiedErrors = (message: string): string =>
  message.replace(MINIFIED, (whole, code: string, query: string) => {
    const values = new URLSearchParams(query);
    const text = TEXTS.get(code)?.replace(/\{(\d)\}/g, (_gap, at) => values.get(`p${at}`) ?? '');
    return text === undefined ? whole : `[${code}] ${expandMinifiedErrors(text)}`;
  });
