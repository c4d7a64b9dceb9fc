import { runKarma } from './karma/runKarma.mjs';
import { report } from './runWithResults.mjs';

const ORDERS = 20;

report(
  Array.from({ length: ORDERS }, (_, at) => ({
    MOX_SEED: String(at + 1),
    MOX_DOM: at % 2 ? 'jquery' : 'jqlite',
  })).flatMap((variables) =>
    ['spec', 'example'].map((MOX_SUITE) => runKarma({ ...variables, MOX_SUITE })),
  ),
);
