import { runWithResults } from '../runWithResults.mjs';

/** Runs the Karma of the project in `cwd` once, with these variables. */
export const runKarma = (variables, { config = 'karma.conf.js', cwd, stdio = 'inherit' } = {}) =>
  runWithResults((file) => ({
    args: ['node_modules/karma/bin/karma', 'start', config],
    env: { ...process.env, ...variables, MOX_RESULTS: file },
    cwd,
    stdio,
  }));
