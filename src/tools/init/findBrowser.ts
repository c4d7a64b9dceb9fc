import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { KarmaConfig } from '../karma/KarmaConfig';

/** A browser's name in Karma, and the npm package that launches it. */
export interface BrowserLauncher {
  name: string;
  launcher: string;
  /** The launcher's major version. */
  version: string;
  isInstalled: boolean;
}

const programFiles = process.env.PROGRAMFILES ?? 'C:\\Program Files';

/**
 * The browsers that `moxkit init` can use, with the environment variable, commands and paths where
 * each may be found.
 */
const KNOWN_BROWSERS = [
  {
    name: 'FirefoxHeadless',
    launcher: 'karma-firefox-launcher',
    version: '2',
    variable: 'FIREFOX_BIN',
    commands: ['firefox'],
    places: ['/Applications/Firefox.app', join(programFiles, 'Mozilla Firefox', 'firefox.exe')],
  },
  {
    name: 'ChromeHeadless',
    launcher: 'karma-chrome-launcher',
    version: '3',
    variable: 'CHROME_BIN',
    commands: ['google-chrome', 'google-chrome-stable'],
    places: [
      '/Applications/Google Chrome.app',
      join(programFiles, 'Google', 'Chrome', 'Application', 'chrome.exe'),
    ],
  },
  {
    name: 'ChromiumHeadless',
    launcher: 'karma-chrome-launcher',
    version: '3',
    variable: 'CHROMIUM_BIN',
    commands: ['chromium', 'chromium-browser'],
    places: ['/Applications/Chromium.app'],
  },
];

type KnownBrowser = (typeof KNOWN_BROWSERS)[number];

const isNamedByVariable = ({ variable }: KnownBrowser): boolean =>
  existsSync(process.env[variable] ?? '');

function isInstalled(known: KnownBrowser): boolean {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = known.commands.flatMap((name) => folders.map((folder) => join(folder, name)));
  return isNamedByVariable(known) || [...onPath, ...known.places].some((path) => existsSync(path));
}

/**
 * Returns the browser named by an environment variable such as `CHROME_BIN`, or else the first installed
 * browser. If none is installed, it returns Firefox with `isInstalled: false`. jsdom is not an option,
 * because its Karma launcher can't load templates.
 */
export function findBrowser(): BrowserLauncher {
  const found = KNOWN_BROWSERS.find(isNamedByVariable) ?? KNOWN_BROWSERS.find(isInstalled);
  return { ...(found ?? (KNOWN_BROWSERS[0] as KnownBrowser)), isInstalled: !!found };
}

/** Whether the browser needs `--no-sandbox`. Chrome and Chromium refuse to run as root without that flag. */
export const needsNoSandbox = (name: string): boolean =>
  name.startsWith('Chrom') && process.getuid?.() === 0;

/** Returns the Karma settings that launch this browser. */
export const browserSettings = ({ name }: BrowserLauncher): Partial<KarmaConfig> =>
  needsNoSandbox(name)
    ? {
        customLaunchers: { Unsandboxed: { base: name, flags: ['--no-sandbox'] } },
        browsers: ['Unsandboxed'],
      }
    : { browsers: [name] };

/**
 * Whether every browser in a config is a headless Firefox, Chrome or Chromium that can start on
 * this machine.
 */
export const canStartBrowsers = ({ browsers, customLaunchers = {} }: KarmaConfig): boolean =>
  browsers.length > 0 &&
  browsers.every((name) => {
    const { base = name, flags = [] } = customLaunchers[name] ?? {};
    const known = KNOWN_BROWSERS.find((one) => one.name === base);
    return known && isInstalled(known) && (!needsNoSandbox(base) || flags.includes('--no-sandbox'));
  });
