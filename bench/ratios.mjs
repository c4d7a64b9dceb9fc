import { cpus } from 'node:os';
import { compare, rounded } from './compare.mjs';
import { withLab } from './lab.mjs';
import { chosenRows } from './rows.mjs';
import { installedBrowsers } from './startBrowser.mjs';

for (const kind of installedBrowsers()) {
  const table = {};
  let version;
  for (const { title, ours, theirs, must, samples } of chosenRows()) {
    // A browser for each row, so that none pays for the garbage of another.
    const [ourMs, theirMs] = await withLab(kind, (lab) => {
      version = lab.version;
      return compare(lab, [ours, theirs], samples);
    });
    const ratio = rounded(ourMs / theirMs);
    table[title] = {
      'moxkit ms': rounded(ourMs),
      'other ms': rounded(theirMs),
      ratio,
      must,
      holds: ratio <= must,
    };
  }
  console.log(`${version} on ${cpus().length} × ${cpus()[0].model}`);
  console.table(table);
}
