import once from 'lodash-es/once';
import { cachesTemplates } from '../../app/templateCache';
import { moxError, suggest } from '../../core/errors';
import { getOrCreate } from '../../core/objects';
import type { AngularServices, Injector } from '../../core/types';
import { dependenciesOf } from '../../app/dependenciesOf';
import { routerStartedBy } from '../../app/libraries/routers';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import {
  isFramework,
  replaceRunBlocks,
  runBlocksOf,
  type QueuedModule,
} from '../../app/modules/queues';
import { sandboxFor } from '../../app/sandbox/sandboxFor';
import { librarySetting } from '../configuration';
import { nameList, type Names, type Step } from '../Step';
import { registry } from '../../mocks/registry';
import type { Plan } from '../Plan';

const CALL = 'mox.skipRunBlocks';

export function skipRunBlocks(...modules: Names): Step {
  if (modules.length === 0) return { addTo: (plan) => (plan.skipsAllRunBlocks = true) };
  const list = nameList(CALL, modules, 'the name of a module');
  return { addTo: (plan) => list.forEach((name) => plan.skippedModules.add(name)) };
}

const blocksWithTemplates = new WeakMap<object, boolean>();

/**
 * Returns a run block that caches the same templates as the skipped blocks. To find the templates, the
 * skipped blocks are run in the sandbox injector, where their other effects can't reach the spec.
 */
function templatesBlock(skipped: object[], sandbox: () => SandboxInjector): unknown[] {
  const blocks = skipped.filter((block) =>
    getOrCreate(blocksWithTemplates, block, () => cachesTemplates(block)),
  );
  if (blocks.length === 0) return [];
  const templates = sandbox().templatesOf(blocks);
  const fill = ($templateCache: AngularServices['$templateCache']): void => {
    for (const some of templates) for (const [path, html] of some) $templateCache.put(path, html);
  };
  return [['$templateCache', fill]];
}

const unlessMocked = (service: string, block: unknown): unknown => [
  '$injector',
  (injector: Injector) => registry().has(service) || injector.invoke(block as () => void),
];

/** Hides run blocks from the injector. Returns the function that brings them back. */
export function hideRunBlocks(plan: Plan, graph: QueuedModule[]): () => void {
  const names = graph.map(({ name }) => name);
  for (const name of plan.skippedModules) {
    if (!names.includes(name)) {
      throw moxError(
        CALL,
        `the module "${name}" is not loaded.${suggest(name, names, 'Loaded modules')}`,
      );
    }
  }
  const isSkipped = (module: QueuedModule): boolean =>
    plan.skippedModules.has(module.name) || (plan.skipsAllRunBlocks && !isFramework(module));
  const definesFixtures = (block: unknown): boolean =>
    !!plan.fixture && dependenciesOf(block).includes('$zelda');
  const sandbox = once(() => sandboxFor(graph, plan.constants, librarySetting()));
  let skipped: object[] = [];
  const withBlocks = graph.filter((module) => runBlocksOf(module).length > 0);
  // The new lists of run blocks are all computed before any module is changed, because creating the sandbox
  // injector here needs the original modules.
  const replacements = withBlocks.flatMap((module, at) => {
    if (!isSkipped(module)) return [];
    const all = runBlocksOf(module).filter(Boolean) as object[];
    const start = routerStartedBy(module.name)?.start;
    const kept =
      start && !plan.policy?.buildsSubject
        ? all.map((block) => unlessMocked(start.service, block))
        : all.filter(definesFixtures);
    skipped.push(...all.filter((block) => !definesFixtures(block)));
    // Skipped run blocks may fill `$templateCache`, so a substitute block adds their templates. Consecutive
    // skipped modules share one substitute.
    const next = withBlocks[at + 1];
    if (next && isSkipped(next) && kept.length === 0) return { module, blocks: [] };
    const blocks = [...templatesBlock(skipped, sandbox), ...kept];
    skipped = [];
    return { module, blocks };
  });
  const restorers = replacements.map(({ module, blocks }) => replaceRunBlocks(module, blocks));
  return () => restorers.forEach((restore) => restore());
}
