const WARM_UP_ROUNDS = 2;

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
// By chance, since a fixed rhythm can fall in step with the garbage collector's.
const inAnyOrder = (items) => (Math.random() < 0.5 ? items.toReversed() : items);

/**
 * The median time of each side. They take turns. Each `load` is in
 * fresh frames, because the same code runs a few percent faster in one frame than in another.
 */
export async function compare(lab, sides, { loads, rounds, warmUps = WARM_UP_ROUNDS }) {
  const runs = sides.map((side) => ({ side, times: [] }));
  for (let load = 0; load < loads; load++) {
    await lab.clear();
    for (const run of load % 2 ? runs.toReversed() : runs) run.call = await lab.open(run.side);
    for (let round = -warmUps; round < rounds; round++) {
      for (const { call, times } of inAnyOrder(runs)) {
        const ms = await call('sample');
        if (round >= 0) times.push(ms);
      }
    }
  }
  return runs.map(({ times }) => median(times));
}

export const rounded = (value) => value && Number(value.toPrecision(3));
