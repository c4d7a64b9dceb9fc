import { compiledField, isAsyncBody, superArgumentsOf } from '../../app/source/idioms';
import type { Reader } from '../../app/source/Reader';
import type { Frame } from '../../app/Shape';
import {
  callableOf,
  isCallee,
  isFunctionNode,
  keyOf,
  lastName,
  memberAt,
  outcomesOf,
  textValue,
  thisOwner,
  type CallNode,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../app/source/syntax';
import { functionsAt, usesOf } from '../../app/source/uses';
import { namesOf, parseExpression, walkTree } from './expressions';
import { Doubt, MemberSet } from './MemberSet';

export const MERGING =
  /^(extend|assign(In|With)?|merge(With)?|defaults(Deep)?|mixin|copy|defineProperties)$/;
const READING =
  /^(get|has|is[A-Z]\w*|forEach|each|keys|pick|omit|toJson|stringify|equals|log|debug|info|warn|error|bindAll)$/;
const BINDING = /^(bind|proxy|partial)$/;
const EVALUATING = /^\$(eval|apply)(Async)?$/;

/** Whether a member or a variable is what an assignment, a `++` or a pattern writes to. */
export function isTarget(node: Node): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (parent.type === 'Property')
    return parent.value === node && parent.parent?.type === 'ObjectPattern';
  if (/^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type)) return true;
  return /^(Assignment|For(In|Of))/.test(parent.type) && (parent as { left: Node }).left === node;
}

/** What the writes need to know of the units. */
export interface WriteContext {
  reader: Reader;
  /** The controller or the service that an expression is, if it is one. */
  holderOf(node: Node, frame: Frame): MemberSet | undefined;
  /** The names that a controller puts on its scope, given the name that is passed to `$controller`. */
  scopeOfController(name: string): MemberSet | undefined;
  /** The constructor of the base class, if there is one. */
  base?: Frame;
  /**
   * Collects each write that is recorded. Writes to a parameter are left out, because other calls may pass
   * another object.
   */
  identified?: WeakSet<Node>;
}

const ofParameters = new WeakMap<Node, MemberSet>();

/** What a function puts on the object that it gets as this parameter. */
function writesToParameter(
  fn: FunctionNode | undefined,
  at: number,
  frame: Frame,
  context: WriteContext,
): MemberSet {
  const parameter = fn?.params[at];
  if (parameter?.type !== 'Identifier')
    return new MemberSet().raise(fn && !parameter ? Doubt.None : Doubt.Escaped);
  let holder = ofParameters.get(parameter);
  if (!holder) {
    ofParameters.set(parameter, (holder = new MemberSet()));
    noteWrites(holder, usesOf(frame.source, parameter), frame, {
      ...context,
      holderOf: () => undefined,
      base: undefined,
      identified: undefined,
    });
  }
  return holder;
}

/** Adds to `holder` each member that the source assigns on the object which these expressions hold. */
export function noteWrites(
  holder: MemberSet,
  uses: Node[],
  frame: Frame,
  context: WriteContext,
): void {
  for (const use of uses) {
    const parent = use.parent as Node;
    const member = memberAt(use);
    if (member) {
      if (isCallee(member) && EVALUATING.test(keyOf(member) ?? ''))
        noteAssignedIn(holder, textValue((member.parent as CallNode).arguments[0]));
      if (!isTarget(member)) continue;
      const key = keyOf(member);
      if (!isForeignThis(use, frame)) context.identified?.add(member);
      const value =
        member.parent?.type === 'AssignmentExpression' &&
        context.holderOf(member.parent.right, frame);
      if (key === undefined) holder.raise(Doubt.Mixed);
      else holder.add(key, value || undefined);
    } else if (isForeignThis(use, frame)) continue;
    else if ('arguments' in parent && !isCallee(use))
      noteArgument(holder, parent, use, frame, context);
    else noteStored(holder, use, frame, context);
  }
}

/** Notes the names that an AngularJS expression assigns. */
function noteAssignedIn(holder: MemberSet, expression: string | undefined): void {
  walkTree(expression ? parseExpression(expression) : undefined, ({ type, left }) => {
    const [name] = type === 'AssignmentExpression' ? namesOf(left) : [];
    if (name) holder.add(name);
  });
}

/**
 * Whether a `this` belongs to a callback, such as a jQuery handler. Writes to it still count, because the
 * callback may be bound.
 */
function isForeignThis(node: Node, { fn }: Frame): boolean {
  const owner = node.type === 'ThisExpression' ? thisOwner(node) : undefined;
  return (
    !!owner?.parent && owner !== fn && !/^(MethodDefinition|Property)$/.test(owner.parent.type)
  );
}

function noteStored(holder: MemberSet, use: Node, frame: Frame, context: WriteContext): void {
  const parent = use.parent as Node;
  if (
    parent.type === 'AssignmentExpression' &&
    parent.right === use &&
    parent.left.type === 'MemberExpression'
  ) {
    const path = frame.source.pathOf(parent.left.object);
    // This handles a controller that is put on its own scope, or a scope that is put on its controller.
    if (path !== 'this' && context.holderOf(use, frame) !== holder) holder.raise(Doubt.Escaped);
  } else if (parent.type === 'Property' && parent.value === use) {
    const call = parent.parent?.parent;
    const name = call && 'arguments' in call ? textValue(call.arguments[0]) : undefined;
    const mixin = name && keyOf(parent) === '$scope' && context.scopeOfController(name);
    if (mixin) holder.parts.add(mixin);
    else if (keyOf(parent) === '$scope') holder.raise(Doubt.Mixed);
    // A dialog makes a child of that scope.
    else if (keyOf(parent) !== 'scope') holder.raise(Doubt.Escaped);
  } else if (parent.type === 'ArrayExpression') {
    const call = parent.parent as Node;
    if (superArgumentsOf(call)?.includes(use))
      noteArgument(holder, call as CallNode, use, frame, context);
    else holder.raise(Doubt.Escaped);
  }
}

function noteKeys(holder: MemberSet, from: Node, { identified }: WriteContext): void {
  for (const one of outcomesOf(from)) {
    if (one.type === 'ObjectExpression')
      for (const property of one.properties) identified?.add(property);
    const keys = one.type === 'ObjectExpression' ? one.properties.map(keyOf) : [undefined];
    for (const key of keys)
      if (key === undefined) holder.raise(Doubt.Mixed);
      else holder.add(key);
  }
}

function noteArgument(
  holder: MemberSet,
  call: CallNode,
  use: Node,
  frame: Frame,
  context: WriteContext,
): void {
  const { source } = frame;
  const args = call.arguments as Node[];
  const at = args.indexOf(use);
  const name = lastName(call.callee) ?? '';
  const { base, reader } = context;
  const toBase = base ? superArgumentsOf(call) : undefined;
  if (toBase?.includes(use))
    return void holder.parts.add(
      writesToParameter(base?.fn, toBase.indexOf(use), base as Frame, context),
    );
  // If the callee is in this source, its uses of the argument have been found already.
  if (toBase || functionsAt(source, call.callee).length > 0 || isAsyncBody(call)) return;
  const isMember = call.callee.type === 'MemberExpression';
  if (isMember && /^(call|apply)$/.test(name) && at === 0) {
    const isInSight =
      functionsAt(source, (call.callee as NodeOf<'MemberExpression'>).object).length > 0;
    return void holder.raise(isInSight || base ? Doubt.None : Doubt.Mixed);
  }

  if (BINDING.test(name)) {
    const bound = [
      ...(isMember ? [(call.callee as NodeOf<'MemberExpression'>).object] : []),
      ...args,
    ];
    const isInSight = (one: Node): boolean =>
      functionsAt(source, one).length > 0 ||
      (one.type === 'MemberExpression' && source.pathOf(one.object) === 'this');
    // A function from elsewhere may write to what it is bound to.
    if (!bound.some(isInSight)) holder.raise(Doubt.Escaped);
    return;
  }

  const getter = isMember && (call.callee as NodeOf<'MemberExpression'>).object;
  if (name === 'assign' && at === 0 && getter && getter.type === 'CallExpression') {
    const path = textValue(getter.arguments[0]);
    return noteAssignedIn(holder, path && `${path} = 0`);
  }

  const callees = reader.read(call.callee, frame);
  const located = callees.flatMap((one) =>
    one.kind === 'real' && one.service
      ? (reader.locate(one) ?? [])
      : one.kind === 'function'
        ? one
        : [],
  );
  const isToolkit = MERGING.test(name) || READING.test(name);
  if (located.length > 0 && !(isToolkit && located.some(({ fn }) => !fn.parent))) {
    for (const { fn, frame: around } of located)
      holder.parts.add(writesToParameter(callableOf(fn), at, around, context));
    return;
  }
  if (
    MERGING.test(name) &&
    !(
      name === 'assign' &&
      isMember &&
      !source.isOutside((call.callee as NodeOf<'MemberExpression'>).object)
    )
  ) {
    const target = name === 'copy' || args[0]?.type === 'Literal' ? 1 : 0;
    if (at === target)
      for (const one of args.slice(name === 'copy' ? 0 : target + 1))
        if (one !== use) noteKeys(holder, one, context);
    return;
  }
  const key =
    at === 0 && /^(_*(defineProperty|publicField)|set|update)$/.test(name)
      ? textValue(args[1])
      : compiledField(call, source)?.key;
  if (key !== undefined) return void holder.add(key.replace(/[.[].*/, ''));
  if (/^(defineProperty|set|invoke)$/.test(name)) return void holder.raise(Doubt.Mixed);
  const isContext = args.some(isFunctionNode) && (at === args.length - 1 || args.length === 2);
  if (isContext || READING.test(name) || name === 'assign') return;
  // This matches `$compile(html)(scope)`, and the call of a stored link function.
  const isLink = call.callee.type === 'CallExpression' || /link|transclude|compile/i.test(name);
  holder.raise(isLink ? Doubt.Data : Doubt.Escaped);
}
