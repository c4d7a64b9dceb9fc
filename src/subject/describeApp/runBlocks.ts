import defaultsDeep from 'lodash-es/defaultsDeep';
import { onlyCachesTemplates } from '../../app/templateCache';
import { routerStartedBy } from '../../app/libraries/routers';
import { isFramework, runBlocksOf } from '../../app/modules/queues';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { settle } from '../../async/settle';
import { configuredRootScope } from '../../chain/configuration';
import { isPlainObject, type Bag, type Callable } from '../../core/objects';
import { SERVER_VALUES_ADVICE } from '../../core/serverValues';
import { messageOf } from '../../core/show';
import type { Injector } from '../../core/types';
import { awaitedTemplates } from '../../isolation/templateRequest';
import { state } from '../../runner/specState';

/**
 * Signals that one of the app's run blocks has thrown. `describeApp` then retries in a new injector, without
 * that block.
 */
export class RunBlockFailure extends Error {}

const failuresOfApp = (): { blocks: Set<unknown> } => ({ blocks: new Set() });

/** Runs `act`. Any globals that `act` changes are restored later, when the injector is discarded. */
function restoringGlobals(act: () => void): void {
  const globals = window as unknown as Bag;
  const before = Object.getOwnPropertyDescriptors(globals);
  try {
    act();
  } finally {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(globals))) {
      const old = before[key];
      if (!old) state.shared.onEnd(() => Reflect.deleteProperty(globals, key));
      else if (!Object.is(old.value, value))
        state.shared.onEnd(() => Reflect.set(globals, key, old.value));
    }
  }
}

/**
 * Copies values to `$rootScope`. If a run block has already put an object under the same key, the two objects
 * are merged, and `values` takes precedence.
 */
function putOn($rootScope: Bag, values: object): void {
  for (const [key, value] of Object.entries(values))
    $rootScope[key] =
      isPlainObject(value) && isPlainObject($rootScope[key]) && value !== $rootScope[key]
        ? Object.assign($rootScope[key], defaultsDeep({}, value, $rootScope[key]))
        : value;
}

/**
 * Runs the app's run blocks, which `subject` skips, and waits for the work that they start. Blocks that have
 * failed before are not run again.
 */
export async function runRunBlocks(
  sandbox: SandboxInjector,
  injector: Injector,
  rootScope: object | undefined,
): Promise<void> {
  const failed = sandbox.once(failuresOfApp).blocks;
  const blocks = sandbox.modules
    .filter((module) => !isFramework(module) && !routerStartedBy(module.name))
    .flatMap(runBlocksOf)
    .filter((block) => block && !failed.has(block))
    // Blocks that only cache templates are skipped. The cache is filled already, and a spec may have put its own
    // template there.
    .filter((block) => !onlyCachesTemplates(block));
  if (blocks.length === 0) return;
  let suspects = blocks;
  try {
    restoringGlobals(() => {
      for (const block of blocks) {
        suspects = [block];
        injector.invoke(block as Callable);
      }
    });
    suspects = blocks;
    await settle();
  } catch (error) {
    if (failed.size === 0)
      console.warn(
        `mox.describeApp: a run block of the app can't run here, so units are built without it: ${messageOf(error).split('\n')[0]}\n${SERVER_VALUES_ADVICE}`,
      );
    for (const block of suspects) failed.add(block);
    throw new RunBlockFailure();
  }
  state.shared.value(awaitedTemplates).clear();
  putOn(injector.get<Bag>('$rootScope'), { ...configuredRootScope(), ...rootScope });
}
