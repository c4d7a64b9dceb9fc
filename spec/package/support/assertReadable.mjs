import assert from 'node:assert/strict';

/** A failure as a runner prints it has its first line once, and its first frame in this file. */
export function assertReadable(report, file) {
  const lines = report.split('\n');
  const start = lines[0].replace(/^\w*Error: /, '').slice(0, 40);
  assert.equal(report.split(start).length - 1, 1, report);
  assert.ok(lines.find((line) => /:\d+:\d+/.test(line))?.includes(file), report);
}
