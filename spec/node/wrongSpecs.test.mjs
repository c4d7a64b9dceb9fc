import { describe, it } from 'node:test';
import { runKarma } from '../../scripts/karma/runKarma.mjs';
import { runOnNode, SHARED_CONFIG } from '../../scripts/runOnNode.mjs';
import { assertVerdicts } from './support/assertVerdicts.mjs';

describe('wrong specs fail, and say why,', () => {
  it('under Karma', () =>
    assertVerdicts(runKarma({ MOX_SUITE: 'failing' }, { stdio: 'pipe' }).specs));

  for (const [runner, config] of Object.entries(SHARED_CONFIG)) {
    it(`under ${runner}`, () =>
      assertVerdicts(runOnNode(runner, [config, 'failing'], { stdio: 'pipe' }).specs));
  }
});
