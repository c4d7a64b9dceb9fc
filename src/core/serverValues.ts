/** The file that loads before the app, with the globals and the modules that a server would put into the page. */
export const SERVER_VALUES_FILE = 'moxkit.server.js';

export const SERVER_VALUES_ADVICE = `What the server supplies goes in ${SERVER_VALUES_FILE}, beside Karma's config.`;
