import puppeteer from 'puppeteer-core';
import browsers from '../../../scripts/karma/browsers.js';

const { kind, executable } = browsers.chooseBrowser();

/** For node:test's `skip`. */
export const withoutBrowser = kind === 'jsdom' && 'needs Firefox or Chrome';

export const launch = () =>
  puppeteer.launch({
    browser: kind,
    executablePath: executable,
    args: kind === 'chrome' ? browsers.CHROME_FLAGS : [],
  });
