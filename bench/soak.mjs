import { rounded } from './compare.mjs';
import { withLab } from './lab.mjs';
import { installedBrowsers } from './startBrowser.mjs';
import { runSoak } from './runSoak.mjs';

for (const kind of installedBrowsers()) {
  await withLab(kind, async (lab) => {
    const readings = await runSoak(lab, { batches: 10, specsInBatch: 1000 });
    console.log(lab.version);
    console.table(readings.map((reading) => ({ ...reading, ms: rounded(reading.ms) })));
  });
}
