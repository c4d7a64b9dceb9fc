// This file finds the code that passes locals to a controller, such as `$uibModal.open({ resolve })`. Both
// `moxkit check` and `mox.subject` use it.
import { DIALOG_SERVICES, type DialogService } from '../libraries/dialogs';
import type { Source } from './Source';
import { keyOf, lastName, outcomesOf, propertyOf, type Node, type NodeOf } from './syntax';
import { usesOf } from './uses';

/** The names of the options in which routers and dialog services take a controller's locals. */
const LOCALS_OPTIONS = ['resolve', 'locals', 'inputs'];

/** An object in the source whose properties a controller can inject as locals. */
export interface GivenLocals {
  locals: Node;
  controller?: Node;
  /** Whether the object's members are functions that return the locals. */
  isResolve: boolean;
}

/** Returns the calls that receive this options object as an argument. */
export const callsTaking = (source: Source, options: Node): NodeOf<'CallExpression'>[] =>
  usesOf(source, options).flatMap(({ parent }) =>
    parent?.type === 'CallExpression' ? parent : [],
  );

/**
 * Returns the dialog service to which these options are passed, or undefined if they are also passed to
 * something that isn't a dialog service.
 */
export function dialogServiceOf(source: Source, options: Node): DialogService | undefined {
  const services = callsTaking(source, options).map(({ callee }) =>
    'object' in callee ? DIALOG_SERVICES.get(lastName(callee.object) ?? '') : undefined,
  );
  return services.every(Boolean) ? services[0] : undefined;
}

/**
 * Returns the locals that this node passes to a controller, as in `{ resolve: {…} }`, `options.locals = {…}`
 * or `$controller(name, {…})`.
 */
export function localsAt(source: Source, node: Node): GivenLocals[] {
  if (node.type === 'ObjectExpression') {
    const controller = propertyOf(node, 'controller');
    const listed = LOCALS_OPTIONS.flatMap((option) => {
      const locals = propertyOf(node, option);
      return locals ? { locals, controller, isResolve: option === 'resolve' } : [];
    });
    const injectsOptions = controller && dialogServiceOf(source, node)?.injectsOptions;
    return injectsOptions ? [...listed, { locals: node, controller, isResolve: false }] : listed;
  }
  if (node.type === 'AssignmentExpression' && LOCALS_OPTIONS.includes(keyOf(node.left) ?? ''))
    return [{ locals: node.right, isResolve: keyOf(node.left) === 'resolve' }];
  if (node.type !== 'CallExpression' || node.arguments[1] === undefined) return [];
  const [controller, locals] = node.arguments as [Node, Node];
  const hasScope = locals.type === 'ObjectExpression' && !!propertyOf(locals, '$scope');
  return hasScope || lastName(node.callee) === '$controller'
    ? [{ locals, controller, isResolve: false }]
    : [];
}

/**
 * Returns the names of the locals, or undefined if the source doesn't show them all, as with a spread or a
 * computed key.
 */
export function namesOfLocals(given: GivenLocals[]): string[] | undefined {
  const keys = given
    .flatMap(({ locals }) => outcomesOf(locals))
    .flatMap((one) => (one.type === 'ObjectExpression' ? one.properties.map(keyOf) : [undefined]));
  return keys.includes(undefined) ? undefined : (keys as string[]);
}
