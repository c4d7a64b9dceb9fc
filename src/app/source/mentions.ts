import { getOrCreate, isFunction } from '../../core/objects';
import { membersOf, prototypeOf } from '../members';
import { registrationsIn } from '../modules/moduleIndex';
import type { SandboxInjector } from '../sandbox/SandboxInjector';
import { bareFunction, dependenciesOf } from '../dependenciesOf';
import { configBlocksOf, isFramework, runBlocksOf, type QueuedModule } from '../modules/queues';
import { sourceOf, sourcesWith } from './Source';
import { isCallee, keyOf, textValue, type Node } from './syntax';

const fetched = new WeakMap<object, string[]>();

/**
 * Returns the service names that a function passes to `$injector.get('…')`. Any `.get('…')` call matches if
 * the function injects `$injector`, so the list may also have the key from `cache.get('key')`.
 */
export function fetchedBy(injectable: unknown): string[] {
  if (!dependenciesOf(injectable).includes('$injector')) return [];
  return getOrCreate(fetched, injectable as object, () =>
    (sourceOf(injectable)?.nodes ?? []).flatMap((node) =>
      node.type === 'CallExpression' && keyOf(node.callee) === 'get'
        ? (textValue(node.arguments[0]) ?? [])
        : [],
    ),
  );
}

/**
 * Whether any of these functions reads or writes a property named `key`, as in `a.key`. A call such as
 * `a.key()` doesn't count.
 */
export const usesAsData = (functions: unknown[], key: string): boolean =>
  sourcesWith(key, functions).some(([{ nodes }]) =>
    nodes.some(
      (node) => node.type === 'MemberExpression' && keyOf(node) === key && !isCallee(node),
    ),
  );

const partsOf = (definition: unknown): unknown[] => Object.values(definition ?? {});

/** The functions that a module registers. */
export const registeredFunctions = (module: QueuedModule): unknown[] =>
  registrationsIn(module).flatMap(({ recipe, definition }) =>
    recipe === 'component'
      ? partsOf(definition)
      : recipe === 'value' || recipe === 'constant'
        ? []
        : [definition],
  );

/**
 * Collects all functions that the app and its libraries have registered with AngularJS. Call it as
 * `sandbox.once(allFunctions)`, which caches the result.
 */
export function allFunctions(sandbox: SandboxInjector): Set<unknown> {
  const modules = sandbox.modules.filter((module) => !isFramework(module));
  return new Set([
    ...[registeredFunctions, runBlocksOf, configBlocksOf].flatMap((list) => modules.flatMap(list)),
    ...sandbox.catalogue.controllers.values(),
    ...sandbox.routes().flatMap(({ definition }) => partsOf(definition)),
  ]);
}

/** Returns the injectable itself, followed by the methods of its prototype. */
export function withMethods(injectable: unknown): unknown[] {
  const fn = bareFunction(injectable);
  const methods = isFunction(fn)
    ? membersOf(prototypeOf(fn)).filter(({ isMethod }) => isMethod)
    : [];
  return [injectable, ...methods.map(({ value }) => value)];
}

/** Whether any node of the app's source passes `test`. For speed, only functions that contain `word` are parsed. */
export const someNodeOfApp = (
  sandbox: SandboxInjector,
  word: string,
  test: (node: Node) => boolean,
): boolean =>
  sourcesWith(word, [...sandbox.once(allFunctions)].flatMap(withMethods)).some(([{ nodes }]) =>
    nodes.some(test),
  );
