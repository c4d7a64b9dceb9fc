import { moxError, suggest } from '../../core/errors';
import { getOrCreate, replaceProperty } from '../../core/objects';
import type { Injector } from '../../core/types';
import { bareFunction, dependenciesOf } from '../../app/dependenciesOf';
import { registrationIn } from '../../app/moduleIndex';
import { isFramework, type QueuedModule } from '../../app/modules';
import { asideFor } from '../../app/aside/asideFor';
import { nameList, type Names, type Step } from '../Step';
import { registry } from '../../mocks/registry';
import type { Plan } from '../Plan';

const CALL = 'mox.skipRunBlocks';

export function skipRunBlocks(...modules: Names): Step {
  if (modules.length === 0) return { addTo: (plan) => (plan.skipsAllRunBlocks = true) };
  const list = nameList(CALL, modules, 'the name of a module');
  return { addTo: (plan) => list.forEach((name) => plan.skippedModules.add(name)) };
}

const mentionsTemplates = new WeakMap<object, boolean>();

/** What is left of a skipped block: the templates that it caches, and the fixtures that were asked for. */
function remainsOf(block: object, plan: Plan, graph: QueuedModule[]): unknown[] {
  const dependencies = dependenciesOf(block);
  if (plan.fixture && dependencies.includes('$zelda')) return [block];

  const cachesTemplates = getOrCreate(
    mentionsTemplates,
    block,
    () =>
      dependencies.includes('$templateCache') ||
      String(bareFunction(block)).includes('$templateCache'),
  );
  if (!cachesTemplates) return [];
  const isHarmless = (name: string): boolean =>
    name === '$templateCache' || registrationIn(graph, name)?.recipe === 'constant';
  if (dependencies.every(isHarmless)) return [block];

  const templates = asideFor(graph, plan.constants).templatesOf(block);
  const restore = (injector: Injector): void => {
    for (const [path, html] of templates) injector.get('$templateCache').put(path, html);
  };
  return [['$injector', restore]];
}

/** ui-router 1.x is given its injector by this block. Without it, it would use an earlier spec's. */
const routerStart = (block: unknown): unknown => [
  '$injector',
  (injector: Injector) => registry().has('$uiRouter') || injector.invoke(block as () => void),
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
  // All worked out before any is replaced, because that may have to learn the modules as they are.
  const replacements = graph
    .filter((module) => module._runBlocks.length > 0 && isSkipped(module))
    .map((module) => ({
      module,
      blocks:
        module.name === 'ui.router.init'
          ? module._runBlocks.map(routerStart)
          : module._runBlocks.flatMap((block) =>
              block ? remainsOf(block as object, plan, graph) : [],
            ),
    }));
  const restorers = replacements.map(({ module, blocks }) =>
    replaceProperty(module, '_runBlocks', blocks),
  );
  return () => restorers.forEach((restore) => restore());
}
