import { cpus } from 'node:os';
import { compare, rounded } from './compare.mjs';
import { withLab } from './lab.mjs';
import { installedBrowsers } from './startBrowser.mjs';
import { chosenRows } from './rows.mjs';

for (const kind of installedBrowsers()) {
  await withLab(kind, async (lab) => {
    const table = {};
    for (const { title, ours, theirs, must, samples } of chosenRows()) {
      const [ourMs, theirMs] = await compare(lab, [ours, theirs], samples);
      const ratio = rounded(ourMs / theirMs);
      table[title] = {
        'moxkit ms': rounded(ourMs),
        'other ms': rounded(theirMs),
        ratio,
        must,
        holds: ratio <= must,
      };
    }
    console.log(`${lab.version} on ${cpus().length} × ${cpus()[0].model}`);
    console.table(table);
  });
}
