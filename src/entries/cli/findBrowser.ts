import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** A browser as Karma starts it. */
export interface Browser {
  name: string;
  launcher: string;
  /** Each with its range of versions. */
  packages: Record<string, string>;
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

/** The first that is installed. With none, jsdom stands in. */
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
  if (found)
    return {
      name: found.name,
      launcher: found.launcher,
      packages: { [found.launcher]: found.version },
    };
  return {
    name: 'jsdom',
    launcher: 'karma-jsdom-launcher',
    packages: { 'karma-jsdom-launcher': '17', jsdom: '26' },
  };
}
