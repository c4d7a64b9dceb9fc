import { it } from 'node:test';
import { runKarma } from '../../scripts/karma/runKarma.mjs';
import { assertVerdicts } from './support/assertVerdicts.mjs';

it('wrong specs fail under Karma, and say why', () => {
  assertVerdicts(runKarma({ MOX_SUITE: 'failing' }, { stdio: 'pipe' }).specs);
});
