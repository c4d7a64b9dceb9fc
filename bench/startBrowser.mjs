import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import browsers from '../scripts/karma/browsers.js';

const ARGUMENTS = {
  firefox: (profile) => ['--no-remote', '--profile', profile],
  chrome: (profile) => [
    ...browsers.CHROME_FLAGS,
    `--user-data-dir=${profile}`,
    '--no-first-run',
    '--disable-gpu',
    '--js-flags=--expose-gc',
    '--enable-precise-memory-info',
  ],
};

/** The browser in MOX_BROWSER, else each of Firefox and Chrome that is installed. */
export function installedBrowsers() {
  const { MOX_BROWSER } = process.env;
  const kinds = Object.keys(ARGUMENTS).filter(browsers.locate);
  const chosen = kinds.filter((kind) => !MOX_BROWSER || kind === MOX_BROWSER);
  if (chosen.length === 0) throw new Error('The benchmarks need Firefox, Chrome or Chromium.');
  return chosen;
}

/** Opens a URL as Karma does, with no debugger attached: one slows both sides, and hides the gap. */
export function startBrowser(kind, url) {
  const profile = mkdtempSync(path.join(tmpdir(), 'moxkit-'));
  const child = spawn(browsers.locate(kind), ['--headless', ...ARGUMENTS[kind](profile), url], {
    stdio: 'ignore',
  });
  const exited = once(child, 'exit');
  return {
    exited,
    async stop() {
      child.kill();
      await exited;
      // The browser's helper processes write to it for a moment longer.
      await rm(profile, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
