import type { IScope } from 'angular';
import attempt from 'lodash-es/attempt';
import { moxError } from '../core/errors';
import { messageOf } from '../core/show';
import { asExplained, explainFailure } from '../diagnosis/explainFailure';
import { addRequestRemedy } from '../diagnosis/requestRemedy';
import { requiredParents } from '../diagnosis/requiredParents';
import { requireInjector } from '../runner/specInjector';
import { destroyHalfBuilt } from './scopes';
import type { Stage } from './stage';
import { missingTemplateIn } from './templateFiles';

/**
 * Returns advice if `message` says that a template is missing, or that a directive can't find the controller
 * named in its `require`.
 */
function remedyFor(call: string, message: string): string | undefined {
  const [, parent, name] = /Controller '(\w+)', required by directive '(\w+)'/.exec(message) ?? [];
  const injector = requireInjector(call);
  if (parent) return requiredParents(injector, String(name), parent);
  return missingTemplateIn(injector, message);
}

/**
 * Runs `link` and a digest. If either throws, the scope and the elements are removed, and advice is added to
 * the error.
 */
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
    // A half-built view may also throw while it is cleaned up. The first error is the one to report.
    attempt(stage.remove);
    addRequestRemedy(requireInjector(call), error);
    const remedy = remedyFor(call, messageOf(error));
    throw remedy ? asExplained(moxError(call, messageOf(error), remedy)) : error;
  }
}
