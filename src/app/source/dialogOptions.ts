// This file finds where code passes locals to a controller. The check and `subject` both use it for dialogs.
import { DIALOG_SERVICES, type DialogService } from '../libraries/dialogs';
import type { Source } from './Source';
import { keyOf, lastName, outcomesOf, propertyOf, type Node, type NodeOf } from './syntax';
import { usesOf } from './uses';

/** The options under which routers and dialogs take a controller's locals. */
const LOCALS_OPTIONS = ['resolve', 'locals', 'inputs'];

/** An object whose members a controller can inject. */
export interface GivenLocals {
  locals: Node;
  controller?: Node;
  /** Whether the object's members are functions that return the locals. */
  isResolve: boolean;
}

/** The calls that an object of options is handed to. */
export const callsTaking = (source: Source, options: Node): NodeOf<'CallExpression'>[] =>
  usesOf(source, options).flatMap(({ parent }) =>
    parent?.type === 'CallExpression' ? parent : [],
  );

/** The service that opens a dialog with these options, if all calls that take them are its own. */
export function dialogServiceOf(source: Source, options: Node): DialogService | undefined {
  const services = callsTaking(source, options).map(({ callee }) =>
    'object' in callee ? DIALOG_SERVICES.get(lastName(callee.object) ?? '') : undefined,
  );
  return services.every(Boolean) ? services[0] : undefined;
}

/** The objects of locals at a node: in a dialog's options, or in a call of `$controller`. */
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

/** The names of those locals, unless they can't be listed. */
export function namesOfLocals(given: GivenLocals[]): string[] | undefined {
  const keys = given
    .flatMap(({ locals }) => outcomesOf(locals))
    .flatMap((one) => (one.type === 'ObjectExpression' ? one.properties.map(keyOf) : [undefined]));
  return keys.includes(undefined) ? undefined : (keys as string[]);
}
