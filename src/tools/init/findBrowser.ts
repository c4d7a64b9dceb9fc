import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { KarmaConfig } from '../karma/KarmaConfig';

/** A browser as Karma starts it. */
export interface Browser {
  name: string;
  launcher: string;
  /** The launcher's major version. */
  version: string;
  isInstalled: boolean;
}

const programFiles = process.env.PROGRAMFILES ?? 'C:\\Program Files';

/** The environment variable, commands and paths at which each browser's launcher looks. */
const KNOWN = [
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

type Known = (typeof KNOWN)[number];

const isNamedByVariable = ({ variable }: Known): boolean => existsSync(process.env[variable] ?? '');

function isInstalled(known: Known): boolean {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = known.commands.flatMap((name) => folders.map((folder) => join(folder, name)));
  return isNamedByVariable(known) || [...onPath, ...known.places].some((path) => existsSync(path));
}

/** The first installed browser. With none it is Firefox, because Karma's jsdom launcher can't serve a template. */
export function findBrowser(): Browser {
  const found = KNOWN.find(isNamedByVariable) ?? KNOWN.find(isInstalled);
  return { ...(found ?? (KNOWN[0] as Known)), isInstalled: !!found };
}

/** Chrome doesn't start as root with its sandbox on. */
export const needsNoSandbox = (name: string): boolean =>
  name.startsWith('Chrom') && process.getuid?.() === 0;

/** The part of a Karma config that starts a browser. */
export const browserSettings = ({ name }: Browser): Partial<KarmaConfig> =>
  needsNoSandbox(name)
    ? {
        customLaunchers: { Unsandboxed: { base: name, flags: ['--no-sandbox'] } },
        browsers: ['Unsandboxed'],
      }
    : { browsers: [name] };

/** Whether a config names headless browsers that are installed here, and are new enough for moxkit. */
export const canStartBrowsers = ({ browsers, customLaunchers = {} }: KarmaConfig): boolean =>
  browsers.length > 0 &&
  browsers.every((name) => {
    const { base = name, flags = [] } = customLaunchers[name] ?? {};
    const known = KNOWN.find((one) => one.name === base);
    return known && isInstalled(known) && (!needsNoSandbox(base) || flags.includes('--no-sandbox'));
  });
