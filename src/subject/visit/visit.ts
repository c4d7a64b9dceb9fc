import attempt from 'lodash-es/attempt';
import type { Build } from '../../app/injector/Build';
import { createOutlet } from '../../app/libraries/RouteDefinition';
import { addStep, run } from '../../chain/chain';
import { moxError, requireName, requireOptions } from '../../core/errors';
import { requireInjector, requireSpec } from '../../runner/specInjector';
import { createView, type View } from '../../view/createView';
import { wrap } from '../../view/find';
import { createScope } from '../../view/scopes';
import { createStage } from '../../view/stage';
import { htmlFor } from '../buildController';
import { checkOptions } from '../options';
import { RunningApp } from './RunningApp';

export interface VisitOptions {
  /** The app's shell, with the router's outlet in it. The default is that outlet alone. */
  template?: string;
  templateUrl?: string;
}

/** A view of the whole app. */
export type Page = View & {
  /** Goes on to another URL, and resolves once that navigation has settled. */
  visit(url: string): Promise<Page>;
};

const CALL = 'mox.visit';

function requirePath(url: unknown): string {
  const path = requireName(CALL, url, "a URL such as '/orders'");
  if (path.startsWith('/')) return path;
  const meant = `/${path.replace(/^(\w+:\/\/[^/]*)?[/#!]*/, '')}`;
  throw moxError(CALL, `"${path}" doesn't start with a slash. Did you mean "${meant}"?`);
}

/** A shell may be a whole page. Its scripts have been loaded by the runner. */
function createShell(html: string): HTMLElement {
  const { head, body, documentElement } = new DOMParser().parseFromString(html, 'text/html');
  const shell = document.createElement('div');
  shell.innerHTML =
    [...head.querySelectorAll('script')].map((one) => one.outerHTML).join('') + body.innerHTML;
  for (const script of shell.querySelectorAll('script:not([type="text/ng-template"])'))
    script.remove();
  for (const { name, value } of [...documentElement.attributes, ...body.attributes])
    attempt(() => shell.setAttribute(name, value));
  return shell;
}

/**
 * Ends the chain: it starts the whole app at a URL, with its run blocks, guards and resolves, and
 * gives a view once the navigation has settled. Only what a verb names is mocked.
 *
 * @example
 * const page = await mox.module('shop').backend().visit('/orders');
 */
export async function visit(url: string, options: VisitOptions = {}): Promise<Page> {
  let app!: RunningApp;
  addStep(CALL, () => {
    requireSpec(CALL);
    requirePath(url);
    checkOptions(CALL, requireOptions(CALL, options, ['template', 'templateUrl']));
    const startVisit = (build: Build): void => (app = new RunningApp(build)).goTo(url);
    return { addTo: (plan) => (plan.startVisit = startVisit) };
  });
  run();

  const injector = requireInjector(CALL);
  const outlet = app.router?.outlet;
  const hasShell = (options.template ?? options.templateUrl) !== undefined;
  if (!hasShell && !outlet)
    throw moxError(
      CALL,
      'the app has loaded neither ngRoute nor ui-router.',
      'Load its module, or give its shell as `template`.',
    );
  const outlets = (): string[] =>
    (app.router?.outletNames() ?? []).map((name) => createOutlet(outlet as string, name).outerHTML);
  const shell = createShell(hasShell ? htmlFor(injector, CALL, options) : outlets().join(''));
  const stage = createStage(CALL, true);
  const scope = createScope();
  const element = wrap([stage.container.appendChild(shell)]);
  await app.arrive(url, () => injector.get('$compile')(element)(scope));

  const readController = (): object =>
    [...shell.querySelectorAll(`${outlet}, [${outlet}], [data-${outlet}]`)]
      .map((node) => wrap([node]).data('$ngControllerController') as object | undefined)
      .filter(Boolean)
      .pop() ?? scope;
  const view = createView(element, {
    stage,
    outerScope: scope,
    readController,
    setBindings: (values) => Object.assign(readController(), values),
  });
  const page: Page = Object.assign(view, {
    async visit(next: string) {
      app.goTo(requirePath(next));
      await app.arrive(next);
      return page;
    },
  });
  return page;
}
