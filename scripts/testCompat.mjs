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

report(
  (process.argv.includes('--corners') ? CORNERS : ALL).flatMap((variables) =>
    ['spec', 'shared', 'example'].map((MOX_SUITE) => runKarma({ ...variables, MOX_SUITE })),
  ),
);
