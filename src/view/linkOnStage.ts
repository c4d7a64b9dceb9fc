import type { IScope } from 'angular';
import attempt from 'lodash-es/attempt';
import { moxError } from '../core/errors';
import { messageOf } from '../core/show';
import { asExplained, explainFailure } from '../diagnosis/explainFailure';
import { requireInjector } from '../runner/specInjector';
import { destroyHalfBuilt } from './scopes';
import type { Stage } from './stage';
import { missingTemplate } from './templateFiles';

/** AngularJS's words for these don't say what to do in a spec. */
function remedyFor(call: string, message: string): string | undefined {
  const parent = /Controller '(\w+)', required by directive/.exec(message)?.[1];
  if (parent) return `Give it a stand-in: { require: { ${parent}: {…} } }.`;
  const [, method, url] = /Unexpected request: (\w+) (\S+)/.exec(message) ?? [];
  if (!url) return undefined;
  if (/\.html?\b/.test(url)) return missingTemplate(requireInjector(call), url);
  const definition = `when(${JSON.stringify(method)}, ${JSON.stringify(url)}).respond(…)`;
  return `Answer it earlier in the chain: .backend(() => mox.inject('$httpBackend').${definition})`;
}

/** Links and digests. If that throws, nothing of the view stays, and the error says what to do. */
export function linkOnStage<T>(
  call: string,
  name: string,
  stage: Stage,
  scope: IScope,
  link: () => T,
): T {
  try {
    return explainFailure(name, () => {
      const linked = link();
      scope.$root.$digest();
      return linked;
    });
  } catch (error) {
    destroyHalfBuilt(scope);
    // What was half built may fail to clean up too. The first error is the cause.
    attempt(stage.remove);
    const remedy = remedyFor(call, messageOf(error));
    throw remedy ? asExplained(moxError(call, messageOf(error), remedy)) : error;
  }
}
