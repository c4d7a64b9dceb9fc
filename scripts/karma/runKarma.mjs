import { runWithResults } from '../runWithResults.mjs';
import { resolveForJasmine } from './versions.js';

const karmaFor = (jasmine) =>
  jasmine ? resolveForJasmine('karma/bin/karma', jasmine) : 'node_modules/karma/bin/karma';

/** Runs the Karma of the project in `cwd` once, with these variables. */
export const runKarma = (variables, { config = 'karma.conf.js', cwd, stdio = 'inherit' } = {}) =>
  runWithResults((file) => ({
    args: [karmaFor(variables.MOX_JASMINE), 'start', config],
    env: { ...process.env, ...variables, MOX_RESULTS: file },
    cwd,
    stdio,
  }));
