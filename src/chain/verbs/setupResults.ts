import { moxError, requireFunction, suggest, wrongArgument } from '../../core/errors';
import { isPlainObject } from '../../core/objects';
import type { Step } from '../Step';
import { applyResults } from '../../mocks/applyResults';
import { registry } from '../../mocks/registry';
import { currentIsolation } from '../../isolation/currentIsolation';

const CALL = 'mox.setupResults';

export function setupResults(getResults: () => unknown): Step {
  requireFunction(CALL, getResults, 'a function that returns { Service: { method: result } }');
  return {
    addTo: (plan) => plan.results.push(getResults),
    applyTo: () => applyAllResults([getResults]),
  };
}

export function applyAllResults(sources: (() => unknown)[]): void {
  const [mocks, isolation] = [registry(), currentIsolation()];
  for (const getResults of sources) {
    const results = getResults();
    if (!isPlainObject(results)) {
      const expected = 'the function to return { Service: { method: result } }';
      throw wrongArgument(CALL, `${expected} (an arrow needs parentheses around it)`, results);
    }
    const unmocked = Object.keys(results).find(
      (name) => !mocks.has(name) && !isolation?.mock(name, true),
    );
    if (unmocked !== undefined) {
      const choices = suggest(unmocked, Object.keys(mocks.mocks), 'Mocked');
      const hint = `To mock it, add mockServices('${unmocked}') to the chain.`;
      throw moxError(CALL, `"${unmocked}" is not mocked.${choices}`, hint);
    }
    for (const [name, result] of Object.entries(results)) {
      mocks.whenBuilt(name, (mock) =>
        applyResults(mock, name, result, (key) => !!isolation?.isUsedAsData(name, key)),
      );
    }
  }
}
