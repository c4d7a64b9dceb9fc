import browsers from './karma/browsers.js';
import { runKarma } from './karma/runKarma.mjs';
import { report } from './runWithResults.mjs';

console.log(`Running the example's specs in ${browsers.chooseBrowser().label}`);
report([runKarma({ MOX_SUITE: 'example' })]);
