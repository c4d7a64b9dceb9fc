import browsers from './karma/browsers.js';
import { report, runKarma } from './karma/runKarma.mjs';

console.log(`Running the example's specs in ${browsers.chooseBrowser().label}`);
report([runKarma({ MOX_SUITE: 'example' })]);
