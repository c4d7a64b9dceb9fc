import { compare, rounded } from './compare.mjs';
import { withLab } from './lab.mjs';
import { installedBrowsers } from './startBrowser.mjs';
import { CHECKING, chosenRows, REFUSING, ROWS } from './rows.mjs';

const SAMPLES = { loads: 2, rounds: 4 };

/** In a browser of its own, whose heap has nothing of another side. */
const weigh = (kind, side) =>
  kind === 'chrome' ? withLab(kind, async (lab) => (await lab.open(side))('weigh')) : undefined;

for (const kind of installedBrowsers()) {
  await withLab(kind, async (lab) => {
    const table = {};
    for (const { title, ours } of chosenRows([...ROWS, ...CHECKING]).filter(
      ({ hasNoSize }) => !hasNoSize,
    )) {
      const tenfold = { ...ours, scale: 10 };
      const [ms, tenfoldMs] = await compare(lab, [ours, tenfold], SAMPLES);
      const [bytes, tenfoldBytes] = [await weigh(kind, ours), await weigh(kind, tenfold)];
      table[title.split(' / ')[0]] = {
        'time ×': rounded(tenfoldMs / ms),
        ...(bytes && {
          'memory ×': rounded(tenfoldBytes / bytes),
          'from MB': rounded(bytes / 1e6),
        }),
      };
    }
    console.log(`${lab.version}, at ten times the size`);
    console.table(table);
    const [ms] = await compare(lab, [REFUSING], SAMPLES);
    console.log(`A model past a limit is refused in ${rounded(ms)} ms.`);
  });
}
