import puppeteer from 'puppeteer-core';
import browsers from '../../../scripts/karma/browsers.js';

const { kind } = browsers.chooseBrowser();

/** For node:test's `skip`. */
export const withoutBrowser = kind === 'jsdom' && 'needs Firefox or Chrome';

/** Those that are installed, for a test that runs in each. */
export const installedBrowsers = ['firefox', 'chrome'].filter(browsers.locate);

export const launch = (wanted = kind) =>
  puppeteer.launch({
    browser: wanted,
    executablePath: browsers.locate(wanted),
    args: wanted === 'chrome' ? browsers.CHROME_FLAGS : [],
  });
