import assert from 'node:assert/strict';
import { it } from 'node:test';
import { withLab } from '../../bench/lab.mjs';
import { runSoak } from '../../bench/runSoak.mjs';
import browsers from '../../scripts/karma/browsers.js';
import { withoutBrowser } from './support/browser.mjs';

it('300 specs leave no node and no cache entry behind', { skip: withoutBrowser }, async () => {
  const readings = await withLab(browsers.chooseBrowser().kind, (lab) =>
    runSoak(lab, { batches: 3, specsInBatch: 100 }),
  );

  const [first, ...later] = readings.map(({ nodes, cached }) => ({ nodes, cached }));
  assert.deepEqual(later, [first, first]);
  assert.equal(first.cached, 0);
});
