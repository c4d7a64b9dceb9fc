import type { IScope } from 'angular';
import { moxError, requireName, suggest } from '../core/errors';
import type { Element } from '../core/types';
import { explainFailure } from '../diagnosis/explainFailure';
import { service } from '../runner/specInjector';
import { currentLifetime, state } from '../runner/specState';
import { scopeFor } from './scopes';
import { createStage } from './stage';
import { cachedTemplate, templatePaths } from '../app/templateCache';

const previous = (): { remove?: () => void } => ({});

function compile(call: string, html: string, given?: IScope | null, appendToBody = true): Element {
  const scope = scopeFor(call, given);
  const last = currentLifetime().value(previous);
  last.remove?.();

  const stage = createStage(call, appendToBody);
  const trimmed = html.trim();
  const source = angular.element(trimmed.startsWith('<') ? trimmed : `<span>${trimmed}</span>`);
  // Attached first, so that link functions can measure, and `ng-if` on a root has a parent.
  angular.element(stage.container).append(source);
  last.remove = () => {
    // The source too: a spec or a directive may have moved it off the stage.
    source.remove();
    stage.remove();
  };
  currentLifetime().onEnd(last.remove);

  return explainFailure('The view', () => {
    const element = service(call, '$compile')(source)(scope);
    if (state.context) state.context.element = element;
    service(call, '$rootScope').$digest();
    return element;
  });
}

/**
 * Compiles HTML, attaches it and digests. It is also the spec's `this.element`.
 *
 * @example
 * const element = compileHtml('<patient-card patient="patient"></patient-card>');
 */
export function compileHtml(html: string, scope?: IScope | null, appendToBody = true): Element {
  return compile('compileHtml', requireName('compileHtml', html, 'HTML'), scope, appendToBody);
}

/**
 * Compiles a template from `$templateCache` inside a `div`.
 *
 * @example
 * const element = compileTemplate('patients/list.html', createScope({ patients: [] }));
 */
export function compileTemplate(path: string, scope?: IScope | null, appendToBody = true): Element {
  const call = 'compileTemplate';
  const $templateCache = service(call, '$templateCache');
  const html = cachedTemplate($templateCache, requireName(call, path, 'the path of a template'));
  if (html === undefined) {
    const choices = suggest(path, templatePaths($templateCache), 'Cached templates');
    const hint = 'Load the module that caches it, or use mox.mockTemplates.';
    throw moxError(call, `$templateCache has no "${path}".${choices}`, hint);
  }
  return compile(call, `<div>${html}</div>`, scope, appendToBody);
}
