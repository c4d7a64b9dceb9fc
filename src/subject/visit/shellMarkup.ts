import attempt from 'lodash-es/attempt';
import { appPage } from '../../app/appPage';
import { bareFunction, dependenciesOf } from '../../app/dependenciesOf';
import { looseTemplates } from '../../app/modules/looseTemplates';
import { runBlocksOf, type QueuedModule } from '../../app/modules/queues';
import { configuredTemplateRoot, isPageConfigured } from '../../chain/configuration';
import type { Plan } from '../../chain/Plan';
import { moxError } from '../../core/errors';
import type { Callable } from '../../core/objects';
import { readTemplate } from '../../view/templateFiles';

export interface VisitOptions {
  /** The HTML around the routes, which contains `ng-view` or `ui-view`. The default is that element alone. */
  template?: string;
  templateUrl?: string;
  /** Renders the app inside its own `index.html`. Karma must load the app from that file. */
  page?: boolean;
}

/**
 * The template that a run block caches, if that block injects only `$templateCache`. Such a block is safe to
 * call early.
 */
function cachedByRunBlock(graph: QueuedModule[], url: string): string | undefined {
  let html: string | undefined;
  const put = (key: string, value: string): unknown => key === url && (html = value);
  for (const block of graph.flatMap(runBlocksOf))
    if (String(dependenciesOf(block)) === '$templateCache')
      attempt(() => (bareFunction(block) as Callable)({ put }));
  return html;
}

/**
 * The shell's HTML, if it is available before the injector is made. Only then can its `<base>` and
 * `ng-strict-di` apply.
 */
export function earlyMarkup(
  call: string,
  options: VisitOptions,
  plan: Plan,
  graph: QueuedModule[],
): string | undefined {
  const { template, templateUrl, page = isPageConfigured() } = options;
  if (typeof template === 'string') return template;
  if (typeof templateUrl === 'string') {
    const root = configuredTemplateRoot();
    const file = (): string | undefined =>
      root === undefined ? undefined : readTemplate(root, templateUrl).html;
    return (
      plan.templates.get(templateUrl) ??
      cachedByRunBlock(graph, templateUrl) ??
      file() ??
      looseTemplates().get(templateUrl)
    );
  }
  if (!page || (template ?? templateUrl) !== undefined) return undefined;
  const { html } = appPage() ?? {};
  if (html !== undefined) return html;
  throw moxError(
    call,
    '"page" is on, but the app was not loaded from its page.',
    "Name the page in Karma's config, as moxkit: { page: 'app/index.html' }, or give the shell as `templateUrl`.",
  );
}
