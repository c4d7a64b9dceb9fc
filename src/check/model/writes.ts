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

/** Whether a member or a variable is written to, by an assignment, a `++` or destructuring. */
export function isTarget(node: Node): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (parent.type === 'Property')
    return parent.value === node && parent.parent?.type === 'ObjectPattern';
  if (/^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type)) return true;
  return /^(Assignment|For(In|Of))/.test(parent.type) && (parent as { left: Node }).left === node;
}

/** What `noteWrites` needs to know about the rest of the app. */
export interface WriteContext {
  reader: Reader;
  /** Returns the members of the controller or service that an expression refers to, if it refers to one. */
  memberSetOf(node: Node, frame: Frame): MemberSet | undefined;
  /** Returns the names that the controller in `$controller(name, { $scope })` puts on that scope. */
  scopeOfController(name: string): MemberSet | undefined;
  /** The constructor of the class that the analysed controller or service extends, if any. */
  base?: Frame;
  /**
   * The assignments that `noteWrites` has traced to a particular scope, controller or service. An assignment
   * on the parameter of a helper function from another source isn't added, because each caller may pass a
   * different object.
   */
  identified?: WeakSet<Node>;
}

const writesByParameter = new WeakMap<Node, MemberSet>();

/** Returns the members that a function assigns on its parameter at index `at`. */
function writesToParameter(
  fn: FunctionNode | undefined,
  at: number,
  frame: Frame,
  context: WriteContext,
): MemberSet {
  const parameter = fn?.params[at];
  if (parameter?.type !== 'Identifier')
    return new MemberSet().raise(fn && !parameter ? Doubt.None : Doubt.Escaped);
  let members = writesByParameter.get(parameter);
  if (!members) {
    writesByParameter.set(parameter, (members = new MemberSet()));
    noteWrites(members, usesOf(frame.source, parameter), frame, {
      ...context,
      memberSetOf: () => undefined,
      base: undefined,
      identified: undefined,
    });
  }
  return members;
}

/**
 * Adds to `members` each member that the code assigns on an object. `uses` are the expressions that
 * refer to that object.
 */
export function noteWrites(
  members: MemberSet,
  uses: Node[],
  frame: Frame,
  context: WriteContext,
): void {
  for (const use of uses) {
    const parent = use.parent as Node;
    const member = memberAt(use);
    if (member) {
      if (isCallee(member) && EVALUATING.test(keyOf(member) ?? ''))
        noteAssignedIn(members, textValue((member.parent as CallNode).arguments[0]));
      if (!isTarget(member)) continue;
      const key = keyOf(member);
      if (!isForeignThis(use, frame)) context.identified?.add(member);
      const value =
        member.parent?.type === 'AssignmentExpression' &&
        context.memberSetOf(member.parent.right, frame);
      if (key === undefined) members.raise(Doubt.Mixed);
      else members.add(key, value || undefined);
    } else if (isForeignThis(use, frame)) continue;
    else if ('arguments' in parent && !isCallee(use))
      noteArgument(members, parent, use, frame, context);
    else noteStored(members, use, frame, context);
  }
}

/** Records the names that an AngularJS expression assigns, such as `open` in `$eval('open = true')`. */
function noteAssignedIn(members: MemberSet, expression: string | undefined): void {
  walkTree(expression ? parseExpression(expression) : undefined, ({ type, left }) => {
    const [name] = type === 'AssignmentExpression' ? namesOf(left) : [];
    if (name) members.add(name);
  });
}

/**
 * Whether a `this` is inside a nested callback, such as a jQuery handler, and so may refer to a different
 * object than the outer `this`.
 */
function isForeignThis(node: Node, { fn }: Frame): boolean {
  const owner = node.type === 'ThisExpression' ? thisOwner(node) : undefined;
  return (
    !!owner?.parent && owner !== fn && !/^(MethodDefinition|Property)$/.test(owner.parent.type)
  );
}

function noteStored(members: MemberSet, use: Node, frame: Frame, context: WriteContext): void {
  const parent = use.parent as Node;
  if (
    parent.type === 'AssignmentExpression' &&
    parent.right === use &&
    parent.left.type === 'MemberExpression'
  ) {
    const path = frame.source.pathOf(parent.left.object);
    // Storing the object, as in `other.x = $scope`, lets any code add members to it through `other`. The
    // exceptions are `this.scope = $scope` and `$scope.vm = this`, because the analysis follows those two
    // aliases.
    if (path !== 'this' && context.memberSetOf(use, frame) !== members)
      members.raise(Doubt.Escaped);
  } else if (parent.type === 'Property' && parent.value === use) {
    const call = parent.parent?.parent;
    const name = call && 'arguments' in call ? textValue(call.arguments[0]) : undefined;
    const mixin = name && keyOf(parent) === '$scope' && context.scopeOfController(name);
    if (mixin) members.parts.add(mixin);
    else if (keyOf(parent) === '$scope') members.raise(Doubt.Mixed);
    // Passing `{ scope: $scope }`, as to a dialog, adds no members, because a dialog writes only to a child
    // scope.
    else if (keyOf(parent) !== 'scope') members.raise(Doubt.Escaped);
  } else if (parent.type === 'ArrayExpression') {
    const call = parent.parent as Node;
    if (superArgumentsOf(call)?.includes(use))
      noteArgument(members, call as CallNode, use, frame, context);
    else members.raise(Doubt.Escaped);
  }
}

function noteKeys(members: MemberSet, from: Node, { identified }: WriteContext): void {
  for (const one of outcomesOf(from)) {
    if (one.type === 'ObjectExpression')
      for (const property of one.properties) identified?.add(property);
    const keys = one.type === 'ObjectExpression' ? one.properties.map(keyOf) : [undefined];
    for (const key of keys)
      if (key === undefined) members.raise(Doubt.Mixed);
      else members.add(key);
  }
}

function noteArgument(
  members: MemberSet,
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
    return void members.parts.add(
      writesToParameter(base?.fn, toBase.indexOf(use), base as Frame, context),
    );
  // If the called function is defined in the same source, there is nothing to do: `noteWrites` already visits
  // the uses of its parameter.
  if (toBase || functionsAt(source, call.callee).length > 0 || isAsyncBody(call)) return;
  const isMember = call.callee.type === 'MemberExpression';
  if (isMember && /^(call|apply)$/.test(name) && at === 0) {
    const hasSource =
      functionsAt(source, (call.callee as NodeOf<'MemberExpression'>).object).length > 0;
    return void members.raise(hasSource || base ? Doubt.None : Doubt.Mixed);
  }

  if (BINDING.test(name)) {
    const bound = [
      ...(isMember ? [(call.callee as NodeOf<'MemberExpression'>).object] : []),
      ...args,
    ];
    const hasSource = (one: Node): boolean =>
      functionsAt(source, one).length > 0 ||
      (one.type === 'MemberExpression' && source.pathOf(one.object) === 'this');
    // In a call such as `fn.bind($scope)`, `fn` may add any member to `$scope` if the source of `fn` can't be
    // read.
    if (!bound.some(hasSource)) members.raise(Doubt.Escaped);
    return;
  }

  const getter = isMember && (call.callee as NodeOf<'MemberExpression'>).object;
  if (name === 'assign' && at === 0 && getter && getter.type === 'CallExpression') {
    const path = textValue(getter.arguments[0]);
    return noteAssignedIn(members, path && `${path} = 0`);
  }

  const callees = reader.read(call.callee, frame);
  const located = callees.flatMap((one) =>
    one.kind === 'real' && one.service
      ? (reader.locate(one) ?? [])
      : one.kind === 'function'
        ? one
        : [],
  );
  const isUtilityFunction = MERGING.test(name) || READING.test(name);
  if (located.length > 0 && !(isUtilityFunction && located.some(({ fn }) => !fn.parent))) {
    for (const { fn, frame: around } of located)
      members.parts.add(writesToParameter(callableOf(fn), at, around, context));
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
        if (one !== use) noteKeys(members, one, context);
    return;
  }
  const key =
    at === 0 && /^(_*(defineProperty|publicField)|set|update)$/.test(name)
      ? textValue(args[1])
      : compiledField(call, source)?.key;
  if (key !== undefined) return void members.add(key.replace(/[.[].*/, ''));
  if (/^(defineProperty|set|invoke)$/.test(name)) return void members.raise(Doubt.Mixed);
  const isContext = args.some(isFunctionNode) && (at === args.length - 1 || args.length === 2);
  if (isContext || READING.test(name) || name === 'assign') return;
  // Linking a template, as in `$compile(html)(scope)`, can add data to the scope (through `ng-model`), but no
  // functions. Any other call may add either.
  const isLink = call.callee.type === 'CallExpression' || /link|transclude|compile/i.test(name);
  members.raise(isLink ? Doubt.Data : Doubt.Escaped);
}
