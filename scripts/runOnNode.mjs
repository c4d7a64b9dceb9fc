import { runWithResults } from './runWithResults.mjs';

const COMMANDS = {
  jest: ['node_modules/jest/bin/jest.js', '--json'],
  vitest: ['node_modules/vitest/vitest.mjs', 'run', '--reporter=dot', '--reporter=json'],
};

/** The arguments that run spec/runners. */
export const SHARED_CONFIG = {
  jest: '--config=spec/runners/jest.config.js',
  vitest: '--config=spec/runners/vitest.config.mjs',
};

const toSpec = ({ fullName, status, failureMessages }) => ({
  name: fullName,
  success: status === 'passed',
  skipped: status !== 'passed' && status !== 'failed',
  log: failureMessages,
});

/** Runs the Jest or Vitest of the project in `cwd` once. */
export const runOnNode = (runner, args, { cwd, stdio = 'inherit' } = {}) =>
  runWithResults(
    (file) => ({ args: [...COMMANDS[runner], `--outputFile=${file}`, ...args], cwd, stdio }),
    ({ testResults }) =>
      testResults.flatMap(({ assertionResults }) => assertionResults.map(toSpec)),
  );
