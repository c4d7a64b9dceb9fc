import { appPage } from '../../app/appPage';
import { onlyCachesTemplates, templatesPutBy } from '../../app/templateCache';
import { looseTemplates } from '../../app/modules/looseTemplates';
import { runBlocksOf, type QueuedModule } from '../../app/modules/queues';
import { configuredTemplateRoot, isPageConfigured } from '../../chain/configuration';
import type { Plan } from '../../chain/Plan';
import { moxError } from '../../core/errors';
import { readTemplate } from '../../view/templateFiles';

export interface VisitOptions {
  /** The HTML that contains `ng-view` or `ui-view`. The default is a bare `ng-view` or `ui-view` element. */
  template?: string;
  templateUrl?: string;
  /** Renders the app inside its own `index.html`. Karma must load the app from that file. */
  page?: boolean;
}

const templatesOfRunBlocks = (graph: QueuedModule[]): Map<string, string> =>
  new Map(graph.flatMap(runBlocksOf).filter(onlyCachesTemplates).flatMap(templatesPutBy));

/**
 * Returns the HTML that surrounds `ng-view` or `ui-view`, or undefined if it isn't available before the
 * injector is created. A `<base>` or `ng-strict-di` in the HTML takes effect only if it is found this early.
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
      templatesOfRunBlocks(graph).get(templateUrl) ??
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
