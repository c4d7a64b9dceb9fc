import { readdirSync } from 'node:fs';
import { finished } from 'node:stream/promises';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';

/** Runs the *.test.mjs files of a folder, one at a time, and counts their tests. */
export async function runNodeTests(folder, names = /./) {
  const files = readdirSync(folder).filter(
    (file) => file.endsWith('.test.mjs') && names.test(file),
  );
  const count = { passed: 0, failed: 0 };
  const events = run({ files: files.map((file) => `${folder}/${file}`) })
    .on('test:pass', ({ details, skip }) => details.type !== 'suite' && !skip && count.passed++)
    .on(
      'test:fail',
      ({ details }) => details.error?.failureType !== 'subtestsFailed' && count.failed++,
    );
  const output = events.compose(new spec());
  output.pipe(process.stdout);
  await finished(output);
  return count;
}
