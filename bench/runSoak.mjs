/**
 * What is left behind after each batch of specs. The batch is run again rather than made anew,
 * because Jasmine keeps the result of each spec that it has.
 */
export async function runSoak(lab, { batches, specsInBatch }) {
  const call = await lab.open({
    file: 'soak',
    work: 'soaking',
    libraries: ['moxkit'],
    scale: specsInBatch,
  });
  const readings = [];
  for (let batch = 1; batch <= batches; batch++) {
    const ms = await call('sample');
    readings.push({ specs: batch * specsInBatch, ms, ...(await call('leftBehind')) });
  }
  return readings;
}
