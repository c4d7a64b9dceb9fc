import { cpus } from 'node:os';
import { compareWithEslint } from './check.mjs';
import { compare, rounded } from './compare.mjs';
import { compareInJest } from './jest.mjs';
import { withLab } from './lab.mjs';
import { chosenRows, isChosen } from './rows.mjs';
import { installedBrowsers } from './startBrowser.mjs';

function toRow(ourMs, theirMs, must) {
  const ratio = rounded(ourMs / theirMs);
  return {
    'moxkit ms': rounded(ourMs),
    'other ms': rounded(theirMs),
    ratio,
    must,
    holds: ratio <= must,
  };
}

for (const kind of chosenRows().length > 0 ? installedBrowsers() : []) {
  const table = {};
  let version;
  for (const { title, ours, theirs, must, samples } of chosenRows()) {
    // A browser for each row, so that none pays for the garbage of another.
    const [ourMs, theirMs] = await withLab(kind, (lab) => {
      version = lab.version;
      return compare(lab, [ours, theirs], samples);
    });
    table[title] = toRow(ourMs, theirMs, must);
  }
  console.log(`${version} on ${cpus().length} × ${cpus()[0].model}`);
  console.table(table);
}

const IN_JEST = '30 spec files in Jest / plain angular-mocks';
if (isChosen(IN_JEST)) console.table({ [IN_JEST]: toRow(...compareInJest(), 1.16) });

const BESIDE_ESLINT = "moxkit check / ESLint's recommended rules";
if (isChosen(BESIDE_ESLINT)) console.table({ [BESIDE_ESLINT]: toRow(...compareWithEslint(), 1.5) });
