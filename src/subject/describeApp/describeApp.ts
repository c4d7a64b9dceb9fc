import once from 'lodash-es/once';
import { isDefinedByApp } from '../../app/libraries/routers';
import { missingIn, moduleGraph, type QueuedModule } from '../../app/modules/queues';
import { requireModules } from '../../app/modules/moduleStore';
import { sandboxFor } from '../../app/sandbox/sandboxFor';
import { adviseOnBuild } from '../../app/scripts/adviseOnBuild';
import { addStep, run } from '../../chain/chain';
import { librarySetting } from '../../chain/configuration';
import { nameList } from '../../chain/Step';
import { skipRunBlocks } from '../../chain/verbs/skipRunBlocks';
import { moxError, requireOptions, suggest, wrongArgument } from '../../core/errors';
import { getOwn, isFunction, isRecord, type Bag } from '../../core/objects';
import { SERVER_VALUES_ADVICE } from '../../core/serverValues';
import { listBriefly } from '../../core/show';
import { runner } from '../../runner/runner';
import { state } from '../../runner/specState';
import { allRoutes, unitsInSandbox } from '../findUnit';
import { checkOptions, type SubjectOptions } from '../options';
import { noteDeclared } from './acceptedUnits';
import { CALL } from './buildOnce';
import { unitsOf } from './units';
import { runUnitSpec, startChain } from './unitSpec';

export interface DescribeAppOptions {
  /**
   * Maps the name of a service, directive or other unit to its `mox.subject` options. A function is called
   * inside that unit's spec, and may call `mox.keep` or `mox.setupResults` before returning the options.
   */
  given?: Record<string, SubjectOptions | (() => SubjectOptions | void)>;
  /** The names of units, or of whole modules, that get no spec. */
  skip?: readonly string[];
  /** If true, a spec is also declared for each route and each non-abstract state. */
  pages?: boolean;
  /**
   * If true, anything that fails to build with mocks is retried with the real services, and with empty values
   * for missing inputs such as bindings.
   */
  placeholders?: boolean;
}

type Spec = [title: string, body: () => unknown];

/** The timeout for each spec. It is long, because a failing unit may be rebuilt many times with the whole app. */
const TIMEOUT_MS = 60_000;

function loadModules(roots: string[], graph: QueuedModule[]): void {
  const missing = missingIn(graph).map(({ name }) => name);
  if (missing.length > 0)
    throw moxError(
      CALL,
      `no unit can be built, because the app requires a module that is not loaded: ${missing.join(', ')}.`,
      SERVER_VALUES_ADVICE,
    );
  startChain(roots);
  addStep(CALL, () => skipRunBlocks());
  run();
  runner.countExpectation();
}

/**
 * Declares one spec for each unit (service, filter, controller, directive or component) in the app's own
 * modules. The spec builds the unit with `subject` and runs its pending work. It fails if that throws, or if
 * a template never renders.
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
  for (const route of pages && missingIn(graph).length === 0 ? sandbox().once(allRoutes) : [])
    if (!route.definition.abstract && isDefinedByApp(route))
      units.push({ name: route.name, kind: 'page' });
  const names = units.map(({ name }) => name);
  const isRoute = (name: string): boolean =>
    unitsInSandbox(sandbox(), name, 'page').some(({ route }) => route);
  const refuse = (option: string, name: string): never => {
    throw moxError(
      CALL,
      `"${option}" names "${name}", which is no unit of the app.${suggest(name, names, 'Units')}`,
    );
  };
  for (const name of (skip as unknown[]).map(String))
    if (!names.includes(name) && !graph.some((module) => module.name === name) && !isRoute(name))
      refuse('skip', name);
  for (const name of Object.keys(given).filter((one) => !names.includes(one)))
    units.push(isRoute(name) ? { name, kind: 'page' } : refuse('given', name));

  const wanted = units.filter(
    ({ name, module = name }) => !skip.includes(name) && !skip.includes(module),
  );
  wanted.forEach(noteDeclared);
  const specs = wanted.map((unit): Spec => [
    `builds the ${unit.kind} ${unit.name}`,
    function (this: unknown) {
      const isShared = names.indexOf(unit.name) !== names.lastIndexOf(unit.name);
      return runUnitSpec(
        { roots, unit, given: getOwn(given as Bag, unit.name), isShared, placeholders },
        this,
      );
    },
  ]);
  // If a module is missing, every unit would fail for the same reason, so a single spec reports it instead.
  const canBuild = specs.length > 0 && missingIn(graph).length === 0;
  runner.declareSuite(
    `each unit of ${listBriefly(roots)}`,
    canBuild ? specs : [['loads the modules', () => loadModules(roots, graph)]],
    TIMEOUT_MS,
  );
}
