import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { flush } from '../../async/flush';
import { settle } from '../../async/settle';
import { holdRefusedRequests, setOffline } from '../../backend/network/network';
import { tapOf } from '../../backend/tap';
import { moxError } from '../../core/errors';
import { messageOf } from '../../core/show';
import type { Injector } from '../../core/types';
import { explainTypeError } from '../../diagnosis/explainFailure';
import { AMONG_REAL_PARTS, SUBJECT } from '../../isolation/policy';
import { awaitedTemplates } from '../../isolation/templateRequest';
import { runner } from '../../runner/runner';
import { state } from '../../runner/specState';
import { latestScope } from '../../view/scopes';
import { loadServedTemplates } from '../../view/templateFiles';
import type { SubjectOptions } from '../options';
import { prepareSubject } from '../subject';
import { runRunBlocks } from './runBlocks';

export const CALL = 'mox.describeApp';

/**
 * Makes unexpected requests stay pending instead of throwing. This doesn't apply to template requests, or if
 * the spec has started a mock backend.
 */
function holdRequests(injector: Injector): void {
  holdRefusedRequests();
  const tap = tapOf(injector.get('$httpBackend'));
  tap?.listeners.add((tapped) => {
    const isTemplate =
      /\.html?\b/.test(tapped.url.replace(/\?.*/, '')) ||
      state.shared.value(awaitedTemplates).has(tapped.url);
    if (!isTemplate && !tap.relay) tapped.isErrorSuppressed = true;
  });
}

/**
 * Throws if the service has a circular dependency. Mocks would hide the cycle, so this checks the sandbox
 * injector, which builds the real services.
 */
function refuseCircularDependency(name: string, sandbox: SandboxInjector): void {
  const cycle = /Circular dependency found: .*/.exec(messageOf(sandbox.learn(name).failure))?.[0];
  if (cycle)
    throw moxError(
      CALL,
      `AngularJS can't build ${name}. ${cycle}`,
      'Have one of them fetch the other through $injector, when it needs it.',
    );
}

function refuseAwaitedTemplate(name: string): void {
  const [awaited] = state.shared.value(awaitedTemplates);
  if (awaited !== undefined)
    throw moxError(
      CALL,
      `the template ${awaited} of ${name} never rendered.`,
      'What loads it is still waiting, most likely for a mock or a server.',
    );
}

/**
 * Builds a unit with mocks or with the app's real services, runs its pending work, and destroys its scope. It
 * throws if any of that fails.
 */
export async function buildOnce(
  name: string,
  options: SubjectOptions,
  isAmongRealParts: boolean,
): Promise<void> {
  const { injector, sandbox, build } = prepareSubject(name, options, {
    policy: isAmongRealParts ? AMONG_REAL_PARTS : SUBJECT,
    entersAnyRoute: true,
  });
  holdRequests(injector);
  if (options.kind === 'service') refuseCircularDependency(name, sandbox);
  if (isAmongRealParts) {
    setOffline(true);
    loadServedTemplates(injector);
    await runRunBlocks(sandbox, injector, options.rootScope);
  }
  build();
  flush();
  await settle();
  refuseAwaitedTemplate(name);
  // The scope is destroyed here and not at the spec's end, so that a failing `$destroy` handler can still be
  // retried with placeholders, or be accepted by the baseline.
  explainTypeError('the end of its scope', () => latestScope()?.$destroy());
  await settle();
  runner.countExpectation();
}
