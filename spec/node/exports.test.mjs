import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import * as moxkit from 'moxkit';

it('each global can be imported too', () => {
  const declared = readFileSync('types/globals.d.ts', 'utf8').match(/(?<=var )\w+/g);

  assert.deepEqual(Object.keys(moxkit).sort(), declared.sort());
});
