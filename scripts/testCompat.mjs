import { runKarma } from './karma/runKarma.mjs';
import { report } from './runWithResults.mjs';

const MINIFIED = { MOX_BUNDLE: 'dist/mox.min.js' };
const on = (MOX_ANGULAR, MOX_JASMINE, more) => ({ MOX_ANGULAR, MOX_JASMINE, ...more });

const CORNERS = [on('1.5', '4'), on('1.8', '6', MINIFIED)];
const ALL = [
  ...['1.5', '1.6', '1.7', '1.8'].flatMap((angular) =>
    ['4', '5', '6'].map((jasmine) =>
      on(angular, jasmine, { MOX_DOM: jasmine === '5' ? 'jquery' : 'jqlite' }),
    ),
  ),
  on('1.5', '4', MINIFIED),
  on('1.8', '6', MINIFIED),
];

// The other suites use matchers that these versions of Jasmine lack.
const onOldKarma = (MOX_JASMINE) => [
  runKarma({ MOX_JASMINE }, { config: 'spec/compat/karma.conf.js' }),
  runKarma({ MOX_JASMINE, MOX_SUITE: 'shared' }),
];

function refusalOfOlderJasmine() {
  const run = runKarma({ MOX_JASMINE: '2.6', MOX_SUITE: 'shared' }, { stdio: 'pipe' });
  if (run.failed > 0 && run.output.includes('it needs Jasmine 2.7 or later, but this is 2.6.4'))
    return { passed: 1, failed: 0 };
  console.error(`Jasmine 2.6 was not refused:\n${run.output}`);
  return { passed: 0, failed: 1 };
}

report([
  ...['2', '3'].flatMap(onOldKarma),
  refusalOfOlderJasmine(),
  // Its errors have no text. Other specs expect AngularJS's own words.
  runKarma({ MOX_ANGULAR_MIN: '1', MOX_GREP: 'describeApp' }),
  ...(process.argv.includes('--corners') ? CORNERS : ALL).flatMap((variables) =>
    ['spec', 'shared', 'example'].map((MOX_SUITE) => runKarma({ ...variables, MOX_SUITE })),
  ),
]);
