import { appPage } from '../../app/appPage';
import { createOutlet } from '../../app/libraries/RouteDefinition';
import { ROUTERS } from '../../app/libraries/routers';
import { addStep, run } from '../../chain/chain';
import type { Plan, VisitPlan } from '../../chain/Plan';
import { moxError, requireName, requireOptions, wrongArgument } from '../../core/errors';
import type { Injector } from '../../core/types';
import { requireInjector, requireSpec } from '../../runner/specInjector';
import { createView, type View } from '../../view/createView';
import { wrap } from '../../view/find';
import { makeLatestScope } from '../../view/scopes';
import { createStage } from '../../view/stage';
import { htmlFor } from '../buildController';
import { checkOptions } from '../options';
import { RunningApp } from './RunningApp';
import { Shell } from './Shell';
import { earlyMarkup, type VisitOptions } from './shellMarkup';

export type { VisitOptions };

/** A view of the whole app. */
export type Page = View & {
  /** Navigates to another URL, and resolves once that navigation has settled. */
  visit(url: string): Promise<Page>;
  /** Goes back in the simulated browser history, and resolves once that navigation has settled. */
  back(): Promise<Page>;
  forward(): Promise<Page>;
};

const CALL = 'mox.visit';

function requirePath(url: unknown): string {
  const path = requireName(CALL, url, "a URL such as '/orders'");
  if (path.startsWith('/')) return path;
  const meant = `/${path.replace(/^(\w+:\/\/[^/]*)?[/#!]*/, '')}`;
  throw moxError(CALL, `"${path}" doesn't start with a slash. Did you mean "${meant}"?`);
}

function checkVisitOptions(options: unknown): void {
  const { page = false, ...others } = requireOptions(CALL, options, [
    'template',
    'templateUrl',
    'page',
  ]);
  if (typeof page !== 'boolean') throw wrongArgument(CALL, 'true or false as "page"', page);
  if (page && (others.template ?? others.templateUrl) !== undefined)
    throw moxError(CALL, 'it takes one shell: "page", "template" or "templateUrl".');
  checkOptions(CALL, others);
}

/**
 * Returns the HTML of the page around the routes, if `earlyMarkup` found none. It is either a template from
 * `$templateCache`, or just the `ng-view` or `ui-view` elements.
 */
function lateMarkup(injector: Injector, app: RunningApp, options: VisitOptions): string {
  if ((options.template ?? options.templateUrl) !== undefined)
    return htmlFor(injector, CALL, options);
  if (app.routers.length === 0)
    throw moxError(
      CALL,
      `the app has loaded neither ${ROUTERS.map(({ name }) => name).join(' nor ')}.`,
      'Load its module, or give its shell as `template`.',
    );
  return app.routers
    .flatMap(({ outlet, outletNames }) =>
      outletNames().map((name) => createOutlet(outlet, name).outerHTML),
    )
    .join('');
}

/**
 * Ends the `mox.module(…)` chain and starts the whole app at a URL, with its run blocks, route guards and
 * route resolves. Returns a promise for the page, which resolves once the navigation has settled. Nothing is
 * mocked, except by calls such as `mockServices`.
 *
 * @example
 * const page = await mox.module('shop').backend().visit('/orders');
 */
export async function visit(url: string, options: VisitOptions = {}): Promise<Page> {
  const shell = new Shell();
  let app!: RunningApp;
  const planFor = (plan: Plan): VisitPlan => ({
    prepare(graph) {
      const markup = earlyMarkup(CALL, options, plan, graph);
      if (markup !== undefined) shell.fill(markup);
      return {
        isStrictDi: shell.isStrictDi || (markup === appPage()?.html && !!appPage()?.isStrictDi),
      };
    },
    start: (build) => void (app = new RunningApp(build, shell, url)),
  });
  addStep(CALL, () => {
    requireSpec(CALL);
    requirePath(url);
    checkVisitOptions(options);
    return { addTo: (plan) => (plan.visit = planFor(plan)) };
  });
  run();

  const injector = requireInjector(CALL);
  if (!shell.isFilled) shell.fill(lateMarkup(injector, app, options));
  const stage = createStage(CALL, true);
  stage.container.append(shell.html);
  const $rootScope = makeLatestScope(injector.get('$rootScope'));
  await app.arrive(url, () => shell.link(injector));

  const outlets = app.routers
    .map(({ outlet }) => `${outlet}, [${outlet}], [data-${outlet}]`)
    .join();
  const readController = (): object =>
    (outlets ? [...shell.body.querySelectorAll(outlets)] : [])
      .map((node) => wrap([node]).data('$ngControllerController') as object | undefined)
      .filter(Boolean)
      .pop() ?? $rootScope;
  const view = createView(wrap([shell.body]), {
    stage,
    outerScope: $rootScope,
    readController,
    setBindings: (values) => Object.assign(readController(), values),
  });
  const page: Page = Object.assign(view, {
    visit: async (next: string) => app.goTo(requirePath(next)).then(() => page),
    back: () => app.move('page.back', -1).then(() => page),
    forward: () => app.move('page.forward', 1).then(() => page),
  });
  return page;
}
