import memoize from 'lodash-es/memoize';
import { dependenciesOf } from '../../app/dependenciesOf';
import type { RouteDefinition } from '../../app/libraries/RouteDefinition';
import { ROUTERS } from '../../app/libraries/routers';
import type { BlockFailure } from '../../app/modules/Catalogue';
import { runBlocksOf } from '../../app/modules/queues';
import {
  around,
  isCallee,
  isFunctionNode,
  lastName,
  memberAt,
  type Node,
} from '../../app/source/syntax';
import type { Frame } from '../../app/Shape';
import { callsOf } from '../../app/source/uses';
import type { CodeModel } from './CodeModel';
import { usesOfService } from './calls';

/**
 * The second stage of `AppModel`: what is known after the app's config blocks, and perhaps its run
 * blocks, have run.
 */
export interface StartedModel extends CodeModel {
  routes: RouteDefinition[];
  /** The blocks that threw an error. A run block is listed only if it might have added routes. */
  failures: BlockFailure[];
  /** Whether the app may register more names with this provider after start-up, as with lazy loading. */
  registersLater(provider: string): boolean;
  /** Whether a config or run block threw, and so may have failed to register names with this provider. */
  hasFailedBlock(provider: string): boolean;
}

const ROUTER_PROVIDERS = ROUTERS.flatMap(({ providers }) => providers);
const REGISTRIES = ROUTERS.flatMap(({ registries }) => registries);
const registersNames = (provider: string): boolean =>
  ROUTERS.some(({ names }) => names?.provider === provider);
const LOOP = /^(forEach|each|map|forOwn|forIn|reduce)$/;

/** Whether `node` runs synchronously during a call of `frame.fn`, and not in an asynchronous callback. */
function runsSynchronously(frame: Frame, node: Node, depth = 0): boolean {
  const { source, fn } = frame;
  const inner = around(node, isFunctionNode);
  if (!inner || inner === fn || inner === source.root) return true;
  if (depth > 5) return false;
  const call = inner.parent;
  if (call?.type === 'CallExpression')
    return (
      (isCallee(inner) || LOOP.test(lastName(call.callee) ?? '')) &&
      runsSynchronously(frame, call, depth + 1)
    );
  return callsOf(source, inner).some((one) => runsSynchronously(frame, one, depth + 1));
}

/**
 * Whether a provider or one of its methods is saved for later use, as in
 * `app.register = $controllerProvider.register`.
 */
function isStored(use: Node): boolean {
  const kept = memberAt(use) ?? use;
  const value = lastName(memberAt(kept) ?? kept) === 'bind' ? (kept.parent?.parent as Node) : kept;
  const { parent } = value;
  if (parent?.type === 'CallExpression' && parent.arguments[1] === value)
    return /^(value|constant)$/.test(lastName(parent.callee) ?? '');
  return parent?.type === 'AssignmentExpression'
    ? parent.right === value
    : parent?.type === 'Property';
}

/**
 * Collects the app's routes and start-up failures. The app's run blocks can have side effects, so they are
 * executed only if at least one of them may add routes.
 */
export function readStartUp(model: CodeModel): StartedModel {
  const { sandbox, code } = model;
  const isRouteHelper = (name: string): boolean => {
    const { recipe, definition } = sandbox.catalogue.services.get(name) ?? {};
    const takesRouter =
      recipe === 'provider' &&
      dependenciesOf(definition).some((one) => ROUTER_PROVIDERS.includes(one));
    return takesRouter && code.isOwn(name);
  };
  const helpers = [...[...sandbox.catalogue.services.keys()].filter(isRouteHelper), ...REGISTRIES];
  const isKept = (provider: string): boolean =>
    usesOfService(model, provider).some(({ nodes }) => nodes.some(isStored));
  const addsRoutes = (block: unknown): boolean =>
    dependenciesOf(block).some((name) => helpers.includes(name));
  const blocks = code.ownModules.flatMap(runBlocksOf);
  const keepsRouter = ROUTER_PROVIDERS.some(isKept);
  const started = keepsRouter || blocks.some(addsRoutes) ? sandbox.started() : sandbox;
  // A run block that threw matters only if it might have added routes.
  const failures = started.catalogue.failures.filter(
    ({ phase, block }) => phase === 'config' || keepsRouter || addsRoutes(block),
  );

  const isLazy =
    sandbox.has('$ocLazyLoad') ||
    sandbox.has('$futureState') ||
    code.outerFunctions.some(({ frame }) => /loadNewModules|_invokeQueue/.test(frame.source.code));
  const isUsedLate = (name: string, method: RegExp): boolean =>
    usesOfService(model, name).some(({ code: { frame, unit }, nodes }) =>
      nodes.some((use) => {
        const isInBlock = code.ownModules.some((module) => module.name === unit);
        return (
          method.test(lastName(memberAt(use) ?? use) ?? '') &&
          !!memberAt(use) &&
          !(isInBlock && runsSynchronously(frame, use))
        );
      }),
    );
  const findLater = (provider: string): boolean =>
    isLazy ||
    isKept(provider) ||
    (registersNames(provider)
      ? helpers.some((name) => isUsedLate(name, /^(add|register|configure|set|create|state$)/))
      : isUsedLate(provider, /^(register|directive|component|factory|service|value|constant)$/));
  return {
    ...model,
    routes: [
      ...started.routes(),
      ...ROUTERS.flatMap(({ service, fallbacksOf }) =>
        fallbacksOf(started.has(service) && started.learn(service).real),
      ),
    ],
    failures,
    registersLater: memoize(findLater),
    hasFailedBlock: (provider) =>
      failures.some(({ phase, block }) => {
        const names = dependenciesOf(block);
        if (!registersNames(provider)) return names.includes(provider);
        return (
          phase === 'run' ||
          names.some(
            (name) =>
              ROUTER_PROVIDERS.includes(name) || helpers.includes(name.replace(/Provider$/, '')),
          )
        );
      }),
  };
}
