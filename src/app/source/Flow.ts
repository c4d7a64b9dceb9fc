import partition from 'lodash-es/partition';
import { isObject } from '../../core/objects';
import { dependenciesOf } from '../dependenciesOf';
import { compiledField, forwardsToAsync, isAsyncBody, isAsyncFunction, isSpread } from './idioms';
import { INJECTOR, knownGlobal } from './knownShapes';
import {
  DATA,
  FLAG,
  hasKind,
  isCallable,
  membersIn,
  merged,
  NOTHING,
  objectWith,
  PLAIN_PROMISE,
  PROMISE,
  returning,
  UNKNOWN,
  type Arguments,
  type Frame,
  type Members,
  type Real,
  type Shape,
  type Shapes,
} from '../Shape';
import type { Source, Write } from './Source';
import {
  alternativesOf,
  around,
  callableOf,
  contains,
  isClassNode,
  isFunctionNode,
  keyOf,
  lastName,
  textValue,
  thisOwner,
  type CallNode,
  type ClassNode,
  type FunctionNode,
  type Node,
} from './syntax';
import { callsOf, isReached } from './uses';

const MOST_STEPS = 5000;
const COMPARISON = /^([!=]==?|[<>]=?|in|instanceof)$/;
export const CHAINING = ['then', 'catch', 'finally'];

/**
 * Infers the possible values of an expression from source code alone. It follows variables, properties and
 * calls, and ignores the order of statements. Subclasses also use the objects that exist at run time.
 */
export abstract class Flow {
  private readonly inProgress = new Set<Node>();
  private steps = 0;

  /** Describes the service that is injected under this name. */
  abstract service(name: string): Shapes;
  protected abstract realMember(holder: Real, key: string): Shapes;
  protected abstract callReal(callee: Real, self: Shapes, args: Arguments, isNew: boolean): Shapes;
  /** Infers the value of a variable or a property that this source reads but never assigns. */
  protected abstract writtenElsewhere(path: string, frame: Frame): Shapes;

  read(node: Node | undefined, frame: Frame): Shapes {
    if (!node) return NOTHING;
    if (this.inProgress.size === 0) this.steps = 0;
    if (this.inProgress.has(node)) return [];
    if (++this.steps > MOST_STEPS) return UNKNOWN;
    this.inProgress.add(node);
    try {
      return this.expression(node, frame);
    } finally {
      this.inProgress.delete(node);
    }
  }

  /** Infers the possible results of calling any of `callees`, with `self` as `this`. */
  call(callees: Shapes, self: Shapes, args: Arguments = [], isNew = false): Shapes {
    return callees.flatMap((callee): Shapes => {
      if (callee.kind === 'known') return callee.call(args, self);
      if (callee.kind === 'real') return this.callReal(callee, self, args, isNew);
      if (callee.kind === 'nothing') return [];
      if (callee.kind !== 'function')
        return [{ kind: 'unknown', isAsync: !isNew && args.some(isPromiseOrPromiseMaker) }];
      const { frame: outer } = callee;
      const fn = callableOf(callee.fn);
      const frame: Frame = { source: outer.source, fn, args, self: () => self, outer };
      if (isNew || !fn || fn !== callee.fn) return this.instance(callee.fn, frame);
      if (fn.async || fn.generator) return fn.generator ? DATA : PROMISE;
      return outer.source.returnsOf(fn).flatMap((node) => this.read(node, frame));
    });
  }

  member(holders: Shapes, key: string | undefined): Shapes {
    return holders.flatMap((holder): Shapes => {
      if (holder.kind === 'nothing') return [];
      if (key === undefined) return UNKNOWN;
      if (holder.kind === 'real') return this.realMember(holder, key);
      const own = membersIn([holder], key);
      if (own.length > 0) return own;
      if (key === '$promise' || key === 'promise')
        return [{ kind: 'promise', isList: holder.kind === 'resource' && holder.isList }];
      if (holder.kind === 'known') return holder.member?.(key) ?? UNKNOWN;
      // Two kinds of method are known to return a promise: `success` and `error` on an AngularJS 1.5 promise,
      // and actions such as `$save` on a resource instance.
      const isChained = holder.kind === 'promise' ? /^(success|error)$/ : /^\$/;
      if (hasKind([holder], 'promise', 'resource') && isChained.test(key))
        return returning(PROMISE);
      return UNKNOWN;
    });
  }

  /** Creates the frame for a call by the injector, in which each argument is the injected service. */
  injectedFrame(source: Source, injectable: unknown, self = UNKNOWN, outer?: Frame): Frame {
    const args = dependenciesOf(injectable).map((name) => () => this.service(name));
    return { source, fn: source.find(injectable), args, self: () => self, outer };
  }

  argumentsIn(nodes: Node[], frame: Frame): Arguments {
    return nodes.map((one) => () => this.read(one, frame));
  }

  protected written({ value, position, keys }: Write, frame: Frame): Shapes {
    const isGetter = !!value?.parent && 'kind' in value.parent && value.parent.kind === 'get';
    const whole =
      position === undefined
        ? this.read(value, frame)
        : this.parameter(value as FunctionNode, position, frame);
    if (isGetter && position === undefined) return this.call(whole, frame.self());
    return keys.reduce((holders, key) => this.member(holders, key), whole);
  }

  /**
   * Infers a parameter's value: the argument of the call that is being followed, or else whatever any call in
   * the source passes.
   */
  protected parameter(fn: FunctionNode, position: number, frame: Frame): Shapes {
    const call = frameOf(fn, frame);
    if (call.fn === fn) return call.args[position]?.() ?? UNKNOWN;
    const given = callsOf(frame.source, fn).flatMap(({ arguments: args }) =>
      this.read(args[position], frame),
    );
    return given.length > 0 ? given : UNKNOWN;
  }

  /**
   * Combines the initial value of a variable or a property with the values that are assigned to it. A
   * subclass may override this.
   */
  protected held(initial: Shapes, written: Shapes): Shapes {
    return [...initial, ...written];
  }

  protected expression(node: Node, frame: Frame): Shapes {
    if (isFunctionNode(node) || isClassNode(node)) return [{ kind: 'function', fn: node, frame }];
    switch (node.type) {
      case 'Literal':
        return literal(node.value);
      case 'TemplateLiteral':
        return [{ kind: 'text' }];
      case 'ArrayExpression': {
        const items = this.argumentsIn(node.elements as Node[], frame);
        return [{ kind: 'list', members: new Map(items.map((item, at) => [String(at), item])) }];
      }
      case 'ObjectExpression':
        return merged([
          ...objectWith({}),
          ...node.properties.flatMap((one) => this.property(one, frame)),
        ]);
      case 'UnaryExpression':
        // A minifier writes `!0` for true and `void 0` for undefined.
        if (node.operator !== '!') return node.operator === 'void' ? NOTHING : DATA;
        return node.argument.type === 'Literal' ? literal(!node.argument.value) : FLAG;
      case 'BinaryExpression':
        return COMPARISON.test(node.operator) ? FLAG : DATA;
      case 'ThisExpression':
        return frameOf(thisOwner(node), frame).self();
      case 'Identifier':
        if (frame.source.pathOf(node) !== 'this') return this.stored(node, frame);
        return frameOf(thisOwner(frame.source.writesTo(node)[0]?.value ?? node), frame).self();
      case 'MemberExpression':
      case 'ObjectPattern':
      case 'ArrayPattern':
        return this.stored(node, frame);
      case 'CallExpression':
        return this.callExpression(node, frame);
      case 'NewExpression':
        return this.call(
          this.read(node.callee, frame),
          UNKNOWN,
          this.argumentsIn(node.arguments, frame),
          true,
        );
      case 'LogicalExpression': {
        // `a && b` can return `a` only if `a` is falsy. `a || b` can return `a` only if `a` is truthy, and
        // `a ?? b` is treated like `a || b`.
        const [falsy, truthy] = partition(this.read(node.left, frame), isFalsy);
        const left = node.operator === '&&' ? [...NOTHING, ...falsy] : truthy;
        return [...left, ...this.read(node.right, frame)];
      }
    }
    return alternativesOf(node)?.flatMap((one) => this.read(one, frame)) ?? UNKNOWN;
  }

  /** The shape of one property of an object literal, or of the members that a spread adds. */
  private property(node: Node, frame: Frame): Shapes {
    if (node.type === 'SpreadElement') return this.read(node.argument, frame);
    const key = keyOf(node);
    if (key === undefined || !('key' in node) || ('kind' in node && node.kind === 'set')) return [];
    const write = { value: node.value ?? undefined, keys: [], isDeclaration: true };
    return [{ kind: 'object', members: new Map([[key, () => this.written(write, frame)]]) }];
  }

  private writtenMembers(path: string | undefined, frame: Frame, within?: Node): Shapes {
    const members: Members = new Map();
    for (const [key, all] of frame.source.membersWritten(path)) {
      const writes = all.filter(({ value }) => !within || (value && contains(within, value)));
      if (writes.length > 0)
        members.set(key, () => writes.flatMap((write) => this.assigned(write, within, frame)));
    }
    return [{ kind: 'object', members }];
  }

  /** Infers the object that `new` creates, from the class's methods and its assignments to `this`. */
  private instance(type: FunctionNode | ClassNode, call: Frame): Shapes {
    const frame: Frame = { ...call, self: () => made };
    const name = type.id ?? (type.parent as { id?: Node } | undefined)?.id;
    const methods = isClassNode(type)
      ? type.body.body
          .filter((one) => one.type === 'MethodDefinition' && !one.static && one.value !== call.fn)
          .flatMap((one) => this.property(one, frame))
      : this.writtenMembers(`${name && frame.source.pathOf(name)}.prototype`, frame);
    const made = merged([
      ...objectWith({}),
      ...methods,
      ...this.writtenMembers('this', frame, type),
    ]);
    return made;
  }

  /**
   * Infers the value that an assignment stores. `reader` is the expression that reads the value. If `reader`
   * may run before the assignment, the value is marked `isLate`. An example is an assignment in a separate
   * `login()` method.
   */
  private assigned(write: Write, reader: Node | undefined, frame: Frame): Shapes {
    const isAround = (fn: Node): boolean => !reader || fn === frame.fn || contains(fn, reader);
    const writer = write.value && around(write.value, isFunctionNode);
    const shapes = this.written(write, frame);
    if (write.isDeclaration || isReached(frame.source, writer, isAround)) return shapes;
    return shapes.map((shape) => ({ ...shape, isLate: true }));
  }

  private stored(node: Node, frame: Frame): Shapes {
    const { source } = frame;
    const path = source.pathOf(node);
    const writes = source.writesTo(node);
    if (writes.length === 0 && path) {
      const found =
        (source.isOutside(node) && knownGlobal(lastName(node))) ||
        this.writtenElsewhere(path, frame);
      if (found.length > 0 || node.type === 'Identifier') return found.length > 0 ? found : UNKNOWN;
    }
    const shapes = this.held(
      node.type === 'MemberExpression'
        ? this.member(this.read(node.object, frame), keyOf(node))
        : [],
      writes.flatMap((write) => this.assigned(write, node, frame)),
    );
    const fn = around(node, isFunctionNode);
    // If the function that reads a variable also assigns it, the variable is assumed not to be null or
    // undefined. For example, `if (!cache) cache = load(); return cache` gives only the result of `load()`.
    const isFilled = writes.some(
      ({ value, isDeclaration }) => value && !isDeclaration && around(value, isFunctionNode) === fn,
    );
    return shapes
      .filter(({ kind }) => !isFilled || kind !== 'nothing')
      .flatMap((shape) =>
        hasKind([shape], 'object', 'promise')
          ? merged([shape, ...this.writtenMembers(path, frame)])
          : shape,
      );
  }

  protected callExpression(node: CallNode, frame: Frame): Shapes {
    const { source } = frame;
    const { callee } = node;
    const args = this.argumentsIn(node.arguments, frame);
    if (isAsyncBody(node)) return PROMISE;
    if (isAsyncFunction(node)) return returning(PROMISE);
    if (isSpread(node) && !args.some(isPromiseOrPromiseMaker))
      return merged(args.flatMap((one) => one()));
    const field = compiledField(node, source);
    if (field && !field.value) {
      const path = `this.${field.key}`;
      const own = source.writesTo(path).flatMap((write) => this.assigned(write, node, frame));
      const held = own.length > 0 ? own : this.writtenElsewhere(path, frame);
      if (held.length > 0) return held;
    }
    if (callee.type !== 'MemberExpression')
      return this.call(this.read(callee, frame), UNKNOWN, args);

    const key = keyOf(callee) ?? '';
    if (CHAINING.includes(key)) return PLAIN_PROMISE;
    if (source.isOutside(callee.object) && forwardsToAsync(node)) return PROMISE;
    const holders = callee.object.type === 'Super' ? frame.self() : this.read(callee.object, frame);
    const name = textValue(node.arguments[0]);
    if (key === 'get' && name !== undefined && holders.some(isInjector)) return this.service(name);
    if (key === 'bind' && node.arguments.length > 0 && !source.isOutside(callee.object)) {
      const call = (): Shapes => this.call(holders, args[0]?.() ?? UNKNOWN, args.slice(1));
      return [{ kind: 'known', call }];
    }
    if ((key === 'call' || key === 'apply') && holders.some(isCallable))
      return this.call(holders, args[0]?.() ?? UNKNOWN, key === 'call' ? args.slice(1) : []);
    if (holders.length > 0 && holders.every((one) => isBuiltInMethod(one, key))) return DATA;
    const results = this.call(this.read(callee, frame), holders, args);
    return results.length > 0 ? results : UNKNOWN;
  }
}

const isFalsy = (shape: Shape): boolean =>
  shape.kind === 'nothing' || ('value' in shape && !shape.value);

const isInjector = (shape: Shape): boolean =>
  shape === INJECTOR ||
  (shape.kind === 'real' && isObject(shape.value) && 'annotate' in shape.value);

/**
 * Whether `holder[key]` is a built-in method that returns plain data. Methods such as `find` and `pop` are
 * excluded, because an array's item could be anything.
 */
const isBuiltInMethod = (holder: Shape, key: string): boolean =>
  hasKind([holder], 'list', 'text', 'number') && !/^(at|find\w*|pop|shift|reduce\w*)$/.test(key);

const isPromiseOrPromiseMaker = (argument: () => Shapes): boolean =>
  argument().some(
    (shape) =>
      shape.kind === 'promise' ||
      (shape.kind === 'known' && !!shape.member && hasKind(shape.call([], []), 'promise')),
  );

function literal(value: unknown): Shapes {
  const kinds: Partial<Record<string, 'flag' | 'text' | 'number'>> = {
    boolean: 'flag',
    string: 'text',
    number: 'number',
  };
  return [{ kind: value === null ? 'nothing' : (kinds[typeof value] ?? 'data'), value }];
}

/** Finds the frame of `fn` among `frame` and the frames that enclose it. Falls back to the outermost frame. */
export function frameOf(fn: Node | undefined, frame: Frame): Frame {
  return (fn && frame.fn === fn) || !frame.outer ? frame : frameOf(fn, frame.outer);
}
