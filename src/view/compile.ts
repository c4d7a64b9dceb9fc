import type { IScope } from 'angular';
import { moxError, requireName, suggest } from '../core/errors';
import type { Element } from '../core/types';
import { explainFailure } from '../diagnosis/explainFailure';
import { service } from '../runner/specInjector';
import { currentLifetime, state } from '../runner/specState';
import { withCssFind, wrap } from './find';
import { makeInteractive } from './user/makeInteractive';
import type { Interactive } from './user/types';
import { scopeFor } from './scopes';
import { createStage } from './stage';
import { cachedTemplate, templatePaths } from '../app/templateCache';

export type Compiled = Element & Interactive;

const previous = (): { remove?: () => void } => ({});

function compile(
  call: string,
  source: Element,
  given?: IScope | null,
  appendToBody = true,
): Compiled {
  const scope = scopeFor(call, given);
  const last = currentLifetime().value(previous);
  last.remove?.();

  const stage = createStage(call, appendToBody);
  // The element is attached before it is linked, so that link functions can measure it. An `ng-if` on the
  // element itself also needs a parent node to render into.
  angular.element(stage.container).append(source);
  // A spec or a directive may move the compiled nodes out of their container, so such nodes are removed
  // separately.
  const removeStrays = (): void =>
    void wrap(Array.from(source).filter((node) => !stage.container.contains(node))).remove();
  currentLifetime().onEnd(removeStrays);
  last.remove = () => {
    removeStrays();
    stage.remove();
  };

  return explainFailure('The view', () => {
    const element = makeInteractive(
      withCssFind(service(call, '$compile')(source)(scope)),
      stage.container,
    );
    if (state.context) state.context.element = element;
    service(call, '$rootScope').$digest();
    return element;
  });
}

/**
 * Compiles HTML, attaches it to the document, and digests. The element is returned, and stored as the spec's
 * `this.element`.
 *
 * @example
 * const element = compileHtml('<patient-card patient="patient"></patient-card>');
 */
export function compileHtml(html: string, scope?: IScope | null, appendToBody = true): Compiled {
  const trimmed = requireName('compileHtml', html, 'HTML').trim();
  const source = angular.element(trimmed.startsWith('<') ? trimmed : `<span>${trimmed}</span>`);
  return compile('compileHtml', source, scope, appendToBody);
}

/**
 * Compiles a template from `$templateCache` inside a `div`.
 *
 * @example
 * const element = compileTemplate('patients/list.html', createScope({ patients: [] }));
 */
export function compileTemplate(
  path: string,
  scope?: IScope | null,
  appendToBody = true,
): Compiled {
  const call = 'compileTemplate';
  const $templateCache = service(call, '$templateCache');
  const html = cachedTemplate($templateCache, requireName(call, path, 'the path of a template'));
  if (html === undefined) {
    const choices = suggest(path, templatePaths($templateCache), 'Cached templates');
    const hint = 'Load the module that caches it, or use mox.mockTemplates.';
    throw moxError(call, `$templateCache has no "${path}".${choices}`, hint);
  }
  // The HTML is parsed in a `template` element, because a `div` would drop a top-level `<tr>`.
  const { content } = Object.assign(document.createElement('template'), { innerHTML: html });
  const root = document.createElement('div');
  root.append(document.importNode(content, true));
  return compile(call, angular.element(root), scope, appendToBody);
}
