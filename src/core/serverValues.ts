/**
 * The name of a script that the user writes and that loads before the app. It defines the globals and modules
 * that the app's server would put into the page.
 */
export const SERVER_VALUES_FILE = 'moxkit.server.js';

export const SERVER_VALUES_ADVICE = `What the server supplies goes in ${SERVER_VALUES_FILE}, beside Karma's config.`;
