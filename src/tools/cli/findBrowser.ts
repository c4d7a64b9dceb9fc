import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** A browser as Karma starts it. */
export interface Browser {
  name: string;
  launcher: string;
  /** The launcher's major version. */
  version: string;
  isInstalled: boolean;
}

const programFiles = process.env.PROGRAMFILES ?? 'C:\\Program Files';

/** The variable, commands and places that each one's launcher looks at. */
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

/** The first that is installed. With none it is Firefox, since Karma's launcher of jsdom can't serve a template. */
export function findBrowser(): Browser {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found =
    KNOWN.find(({ variable }) => existsSync(process.env[variable] ?? '')) ??
    KNOWN.find(({ commands, places }) =>
      [
        ...commands.flatMap((command) => folders.map((folder) => join(folder, command))),
        ...places,
      ].some((path) => existsSync(path)),
    );
  return { ...(found ?? (KNOWN[0] as (typeof KNOWN)[0])), isInstalled: !!found };
}
