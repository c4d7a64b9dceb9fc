/** The message templates of the AngularJS errors that moxkit diagnoses, by error code. */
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

/**
 * Restores the full text of errors from angular.min.js, whose messages have only a code and a link with the
 * values in its query.
 */
export const expandMinifiedErrors = (message: string): string =>
  message.replace(MINIFIED, (whole, code: string, query: string) => {
    const values = new URLSearchParams(query);
    const text = TEXTS.get(code)?.replace(/\{(\d)\}/g, (_gap, at) => values.get(`p${at}`) ?? '');
    return text === undefined ? whole : `[${code}] ${expandMinifiedErrors(text)}`;
  });
