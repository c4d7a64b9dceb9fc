import assert from 'node:assert/strict';

/** Holds the specs of a *.failing.js file to their names. */
export function assertVerdicts(specs) {
  assert.ok(specs.length > 0, 'No spec ran.');
  for (const { name, success, log } of specs) {
    const wanted = /fails with ([^;]*)/.exec(name)?.[1];
    const report = `${name}\n${log.join('\n')}`;
    assert.equal(success, wanted === undefined, report);
    if (wanted) assert.ok(log.join('\n').includes(wanted), report);
  }
}
