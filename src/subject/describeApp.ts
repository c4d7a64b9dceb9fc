import once from 'lodash-es/once';
import { ownModulesIn } from '../app/libraries/isLibrary';
import { isSlashTwin } from '../app/libraries/ngRoute/routes';
import { isBridge, isDowngraded } from '../app/libraries/ngUpgrade';
import { registrationsIn } from '../app/modules/moduleIndex';
import { missingIn, moduleGraph, type QueuedModule } from '../app/modules/queues';
import { requireModules } from '../app/modules/moduleStore';
import { sandboxFor } from '../app/sandbox/sandboxFor';
import { adviseOnBuild } from '../app/scripts/adviseOnBuild';
import { flush } from '../async/flush';
import { settle } from '../async/settle';
import { addStep, run } from '../chain/chain';
import { librarySetting } from '../chain/configuration';
import { nameList } from '../chain/Step';
import { module as moduleStep } from '../chain/verbs/module';
import { skipRunBlocks } from '../chain/verbs/skipRunBlocks';
import { moxError, requireOptions, suggest, wrongArgument } from '../core/errors';
import { getOwn, isFunction, isRecord, type Bag } from '../core/objects';
import { SERVER_VALUES_ADVICE } from '../core/serverValues';
import { listBriefly, messageOf } from '../core/show';
import { currentLog } from '../diagnosis/BuildLog';
import { awaitedTemplates } from '../isolation/templateRequest';
import { markSpec } from '../runner/markSpec';
import { runner } from '../runner/runner';
import { state } from '../runner/specState';
import { allPages, unitsInSandbox } from './findUnit';
import { checkOptions, optionsOf, type Kind, type SubjectOptions } from './options';
import { withPlaceholders } from './placeholders';
import { buildSubject } from './subject';

export interface DescribeAppOptions {
  /** Options by a unit's name. A function runs in that unit's spec, and may first use the chain's verbs. */
  given?: Record<string, SubjectOptions | (() => SubjectOptions | void)>;
  /** The names of units, or of whole modules, that get no spec. */
  skip?: readonly string[];
  /** Each route, and each state that isn't abstract, gets a spec too. */
  pages?: boolean;
  /** A unit that fails only for a missing input gets an empty value of that shape, and is built again. */
  placeholders?: boolean;
}

const CALL = 'mox.describeApp';

const KINDS = new Map<string, Kind>([
  ...['factory', 'service', 'provider'].map((recipe) => [recipe, 'service'] as const),
  ...(['filter', 'controller', 'directive', 'component'] as const).map(
    (kind) => [kind, kind] as const,
  ),
]);

type Spec = [title: string, body: () => unknown];

interface Listed {
  name: string;
  kind: Kind;
  module: string;
}

function unitsOf(graph: QueuedModule[], roots: string[]): Listed[] {
  const units = ownModulesIn(graph, roots, librarySetting()).flatMap((module) =>
    registrationsIn(module).flatMap(({ name, recipe, definition }) => {
      const kind = KINDS.get(recipe);
      // Angular's own are left to TestBed.
      return kind && !isBridge(name) && !isDowngraded(definition)
        ? { name, kind, module: module.name }
        : [];
    }),
  );
  return [...new Map(units.map((unit) => [`${unit.kind} ${unit.name}`, unit])).values()];
}

/** A suite's top-level `beforeEach(inject(…))` runs before these specs too, and each needs an injector of its own. */
function dropOuterInjector(): void {
  if (state.context?.$injector && !state.injector) markSpec()();
}

function smokeTest(
  roots: string[],
  { name, kind }: Listed,
  given: unknown,
  isShared: boolean,
  placeholders: boolean,
): Promise<void> {
  dropOuterInjector();
  addStep(CALL, () => moduleStep(...roots));
  const result = isFunction(given) ? given() : given;
  // An arrow that ends on a verb returns `mox`.
  const options = (isRecord(result) && !isFunction(result.run) ? result : {}) as SubjectOptions;
  // A name may stand for several units. Options are for those that they fit.
  const fits =
    [undefined, kind].includes(options.kind) &&
    Object.keys(options).every((key) => optionsOf(kind).includes(key));
  const own = { ...(fits || !isShared ? options : {}), kind };
  return placeholders
    ? withPlaceholders(name, own, (all) => buildAndSettle(name, all))
    : buildAndSettle(name, own);
}

function buildAndSettle(name: string, options: SubjectOptions): Promise<void> {
  buildSubject(name, options, true);
  // The mocks hide a circle, but the sandbox has met it.
  const failure = options.kind === 'service' && currentLog()?.sandbox.learn(name).failure;
  const circle = /Circular dependency found: .*/.exec(messageOf(failure))?.[0];
  if (circle)
    throw moxError(
      CALL,
      `AngularJS can't build ${name}. ${circle}`,
      'Have one of them fetch the other through $injector, when it needs it.',
    );
  flush();
  return settle().then(() => checkRendered(name));
}

function loadModules(roots: string[], graph: QueuedModule[]): void {
  const missing = missingIn(graph).map(({ name }) => name);
  if (missing.length > 0)
    throw moxError(
      CALL,
      `no unit can be built, because the app requires a module that is not loaded: ${missing.join(', ')}.`,
      SERVER_VALUES_ADVICE,
    );
  dropOuterInjector();
  addStep(CALL, () => moduleStep(...roots));
  addStep(CALL, () => skipRunBlocks());
  run();
  runner.countExpectation();
}

function checkRendered(name: string): void {
  const [awaited] = state.shared.value(awaitedTemplates);
  if (awaited !== undefined)
    throw moxError(
      CALL,
      `the template ${awaited} of ${name} never rendered.`,
      'What loads it is still waiting, most likely for a mock.',
    );
  runner.countExpectation();
}

/**
 * Declares one spec for each unit of the app's own modules. It builds the unit with `subject`,
 * settles, and fails if that throws or a template never renders.
 *
 * @example
 * mox.describeApp('shop', { given: { orderRow: { bindings: { order: {} } } }, skip: ['legacyChart'] });
 */
export function describeApp(
  modules: string | readonly string[],
  options: DescribeAppOptions = {},
): void {
  const roots = nameList(CALL, [modules], 'the name of a module');
  const {
    given = {},
    skip = [],
    pages = false,
    placeholders = false,
  } = requireOptions(CALL, options, ['given', 'skip', 'pages', 'placeholders']);
  if (typeof pages !== 'boolean') throw wrongArgument(CALL, 'true or false as "pages"', pages);
  if (typeof placeholders !== 'boolean')
    throw wrongArgument(CALL, 'true or false as "placeholders"', placeholders);
  if (state.context) throw moxError(CALL, "it declares specs, so it can't be called inside one.");
  if (!isRecord(given)) throw wrongArgument(CALL, 'options by name as "given"', given);
  if (!Array.isArray(skip)) throw wrongArgument(CALL, 'an array of names as "skip"', skip);
  requireModules(CALL, roots);
  for (const [name, one] of Object.entries(given))
    if (!isFunction(one)) checkOptions(`${CALL}: given.${name}`, one);

  const graph = moduleGraph(['ng', 'ngMock', ...roots]);
  adviseOnBuild(roots);
  const units = unitsOf(graph, roots);
  const sandbox = once(() => sandboxFor(graph, new Map(), librarySetting()));
  for (const page of pages && missingIn(graph).length === 0 ? sandbox().once(allPages) : [])
    if (!page.definition.abstract && !isSlashTwin(page))
      units.push({ name: page.name, kind: 'page', module: '' });
  const names = units.map(({ name }) => name);
  const isPage = (name: string): boolean =>
    unitsInSandbox(sandbox(), name, 'page').some(({ page }) => page);
  const refuse = (option: string, name: string): never => {
    throw moxError(
      CALL,
      `"${option}" names "${name}", which is no unit of the app.${suggest(name, names, 'Units')}`,
    );
  };
  for (const name of (skip as unknown[]).map(String))
    if (!names.includes(name) && !graph.some((module) => module.name === name) && !isPage(name))
      refuse('skip', name);
  for (const name of Object.keys(given).filter((one) => !names.includes(one)))
    units.push(isPage(name) ? { name, kind: 'page', module: '' } : refuse('given', name));

  const specs = units
    .filter((unit) => !skip.includes(unit.name) && !skip.includes(unit.module))
    .map((unit): Spec => [
      `builds the ${unit.kind} ${unit.name}`,
      () =>
        smokeTest(
          roots,
          unit,
          getOwn(given as Bag, unit.name),
          names.indexOf(unit.name) !== names.lastIndexOf(unit.name),
          placeholders,
        ),
    ]);
  // Where a module is missing, each unit would fail for it.
  const canBuild = specs.length > 0 && missingIn(graph).length === 0;
  runner.declareSuite(
    `each unit of ${listBriefly(roots)}`,
    canBuild ? specs : [['loads the modules', () => loadModules(roots, graph)]],
  );
}
