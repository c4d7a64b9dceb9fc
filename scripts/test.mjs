import browsers from './karma/browsers.js';
import { runKarma } from './karma/runKarma.mjs';
import { runOnNode, SHARED_CONFIG } from './runOnNode.mjs';
import { report } from './runWithResults.mjs';
import { runNodeTests } from './runNodeTests.mjs';

console.log(`Running the specs in ${browsers.chooseBrowser().label}`);
report([
  runKarma({ MOX_SUITE: 'spec', MOX_DOM: 'jqlite', TZ: 'America/Los_Angeles' }),
  runKarma({ MOX_SUITE: 'spec', MOX_DOM: 'jquery', TZ: 'Pacific/Auckland', MOX_UI_ROUTER: '0' }),
  runKarma({ MOX_SUITE: 'jasmine-jquery', MOX_DOM: 'jasmine-jquery' }),
  runKarma({ MOX_SUITE: 'example', MOX_DOM: 'jqlite' }),
  runKarma({ MOX_SUITE: 'example', MOX_DOM: 'jquery' }),
  runKarma({ MOX_SUITE: 'docs' }),
  runKarma({ MOX_SUITE: 'shared' }),
  runOnNode('jest', [SHARED_CONFIG.jest, 'shared']),
  runOnNode('vitest', [SHARED_CONFIG.vitest, 'shared']),
  await runNodeTests('spec/node'),
]);
