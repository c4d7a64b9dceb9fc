const { existsSync } = require('node:fs');
const path = require('node:path');

const programFiles = process.env.PROGRAMFILES ?? 'C:\\Program Files';

const KINDS = {
  firefox: {
    label: 'Firefox',
    variable: 'FIREFOX_BIN',
    commands: ['firefox-esr', 'firefox'],
    places: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      path.join(programFiles, 'Mozilla Firefox', 'firefox.exe'),
    ],
  },
  chrome: {
    label: 'Chrome or Chromium',
    variable: 'CHROME_BIN',
    commands: ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'],
    places: [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      path.join(programFiles, 'Google', 'Chrome', 'Application', 'chrome.exe'),
    ],
  },
};

const CHROME_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  // Chrome won't start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** The executable of `firefox` or `chrome`, if it is installed. */
function locate(kind) {
  const { variable, commands, places } = KINDS[kind];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = commands.flatMap((command) => folders.map((folder) => path.join(folder, command)));
  return [process.env[variable], ...onPath, ...places].find((file) => file && existsSync(file));
}

/** The browser in MOX_BROWSER, else Firefox, else Chrome, else jsdom. */
function chooseBrowser(wanted = process.env.MOX_BROWSER) {
  if (wanted && wanted !== 'jsdom' && !KINDS[wanted]) {
    throw new Error(`MOX_BROWSER is "${wanted}". Use firefox, chrome or jsdom.`);
  }
  const kind = wanted || Object.keys(KINDS).find(locate) || 'jsdom';
  if (kind === 'jsdom') return { kind, label: 'jsdom' };
  const executable = locate(kind);
  if (!executable) {
    throw new Error(
      `${KINDS[kind].label} was not found. Install it, or set ${KINDS[kind].variable}.`,
    );
  }
  return { kind, executable, label: `${KINDS[kind].label} (${executable})` };
}

/** The part of a Karma config that starts a browser. */
function launcherConfig({ kind, executable } = chooseBrowser(), chromeFlags = []) {
  if (executable) process.env[KINDS[kind].variable] = executable;
  return {
    browsers: [{ firefox: 'FirefoxHeadless', chrome: 'QuietChrome', jsdom: 'jsdom' }[kind]],
    customLaunchers: {
      QuietChrome: { base: 'ChromeHeadless', flags: [...CHROME_FLAGS, ...chromeFlags] },
    },
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    browserNoActivityTimeout: 120_000,
    pingTimeout: 120_000,
  };
}

const launcherPlugins = [
  require('karma-firefox-launcher'),
  require('karma-chrome-launcher'),
  require('./jsdomLauncher'),
];

module.exports = { CHROME_FLAGS, chooseBrowser, launcherConfig, launcherPlugins, locate };
