import { hasMembers, isFunction, isThenable } from '../../core/objects';
import { dependenciesOf } from '../injector/dependenciesOf';
import { isResource, isAction, memberOf } from '../members';
import { isBusyFlag, isCompiledAsync } from './idioms';
import { INJECTOR, knownGlobal, knownService, membersIn } from './knownShapes';
import {
  DATA,
  FLAG,
  hasKind,
  NOTHING,
  PROMISE,
  returning,
  UNSEEN,
  type Frame,
  type Members,
  type Shape,
  type Shapes,
} from './Shape';
import { sourceOf, textOf, type Source, type Write } from './Source';
import {
  alternativesOf,
  around,
  isFunctionNode,
  keyOf,
  textValue,
  thisOwner,
  type Node,
  type NodeOf,
} from './syntax';

/** What the reader needs to know of the app. */
export interface ReadApp {
  /** The real service, built in the sandbox. */
  serviceOf(name: string): unknown;
  nameOf(value: object): string | undefined;
  /** The functions that make a service, outer ones first. */
  makersOf(name: string): unknown[];
  isListAction(resource: object, action: string): boolean;
}

const MOST_STEPS = 5000;
const COMPARISON = /^([!=]==?|[<>]=?|in|instanceof)$/;
const CHAINING = ['then', 'catch', 'finally'];

/**
 * Works out what an app's function may return, from its text alone. It follows variables, members
 * and calls, into other services too, and ignores the order of statements.
 */
export class Reader {
  private readonly underWay = new Set<Node>();
  private steps = 0;

  constructor(private readonly app: ReadApp) {}

  /** What calling any of `callees` may give. */
  call(callees: Shapes, self: Shapes, args: Frame['args'] = []): Shapes {
    if (this.underWay.size === 0) this.steps = 0;
    return callees.flatMap((callee): Shapes => {
      if (callee.kind === 'known') return callee.call(args);
      if (callee.kind === 'real') return this.call(this.locate(callee), self, args);
      if (callee.kind === 'unseen') return [{ kind: 'unseen', isAsync: args.some(isAsyncMeans) }];
      if (callee.kind !== 'function') return callee.kind === 'nothing' ? [] : DATA;
      const { fn, frame: outer } = callee;
      if (fn.async) return fn.generator ? DATA : PROMISE;
      const frame: Frame = { source: outer.source, fn, args, self: () => self, outer };
      return outer.source.returnsOf(fn).flatMap((node) => this.read(node, frame));
    });
  }

  /** The frame of a function that an injector calls. */
  injectedFrame(source: Source, injectable: unknown, self = DATA, outer?: Frame): Frame {
    const args = dependenciesOf(injectable).map((name) => () => this.service(name));
    return { source, fn: source.find(injectable), args, self: () => self, outer };
  }

  shapeOf(value: unknown, service?: string): Shapes {
    if (value === undefined || value === null) return NOTHING;
    if (!hasMembers(value)) return typeof value === 'boolean' ? FLAG : DATA;
    const name = this.app.nameOf(value);
    const known = name === undefined ? undefined : knownService(name);
    if (known) return known;
    if (isThenable({ then: memberOf(value, 'then') })) return PROMISE;
    return [{ kind: 'real', value, service: name ?? service }];
  }

  member(holders: Shapes, key: string | undefined): Shapes {
    return holders.flatMap((holder): Shapes => {
      if (holder.kind === 'nothing') return [];
      const own = key === undefined ? [] : membersIn([holder], key);
      if (own.length > 0) return own;
      if (holder.kind === 'real' && key !== undefined) return this.realMember(holder, key);
      if (key === '$promise' || key === 'promise')
        return [{ kind: 'promise', isList: holder.kind === 'resource' && holder.isList }];
      if (holder.kind === 'known') return holder.member?.(key ?? '') ?? DATA;
      // The `success` and `error` of AngularJS 1.5, and an instance's actions.
      const isChained = holder.kind === 'promise' ? /^(success|error)$/ : /^\$/;
      if (hasKind([holder], 'promise', 'resource') && isChained.test(key ?? ''))
        return returning(PROMISE);
      return holder.kind === 'unseen' ? UNSEEN : DATA;
    });
  }

  read(node: Node | undefined, frame: Frame): Shapes {
    if (!node) return NOTHING;
    if (this.underWay.size === 0) this.steps = 0;
    if (this.underWay.has(node)) return [];
    if (++this.steps > MOST_STEPS) return UNSEEN;
    this.underWay.add(node);
    try {
      return this.expression(node, frame);
    } finally {
      this.underWay.delete(node);
    }
  }

  private service(name: string): Shapes {
    return knownService(name) ?? this.shapeOf(this.app.serviceOf(name), name);
  }

  private realMember({ value, service }: Extract<Shape, { kind: 'real' }>, key: string): Shapes {
    if (isFunction(value) && isResource(value) && isAction(value, key))
      return returning([{ kind: 'resource', isList: this.app.isListAction(value, key) }]);
    return this.shapeOf(memberOf(value, key), service);
  }

  /** A real function's text, inside that of its service if it is there, so that its closure is seen. */
  private locate({ value, service }: Extract<Shape, { kind: 'real' }>): Shapes {
    if (!isFunction(value)) return DATA;
    const makers = service === undefined ? [] : this.app.makersOf(service);
    const source = sourceOf(makers.find((one) => textOf(one).includes(textOf(value))) ?? value);
    const fn = source?.find(value);
    if (!source || !fn) return UNSEEN;
    const self = service === undefined ? DATA : this.service(service);
    const frame = makers.reduce<Frame>(
      (outer, maker) => this.injectedFrame(source, maker, self, outer),
      { source, args: [], self: () => self },
    );
    return [{ kind: 'function', fn, frame }];
  }

  private expression(node: Node, frame: Frame): Shapes {
    if (isFunctionNode(node)) return [{ kind: 'function', fn: node, frame }];
    switch (node.type) {
      case 'Literal':
        return literal(node.value);
      case 'TemplateLiteral':
        return [{ kind: 'text' }];
      case 'ArrayExpression':
        return [{ kind: 'list' }];
      case 'UnaryExpression':
        // A minifier writes `!0` for true and `void 0` for undefined.
        if (node.operator !== '!') return node.operator === 'void' ? NOTHING : DATA;
        return node.argument.type === 'Literal' ? literal(!node.argument.value) : FLAG;
      case 'BinaryExpression':
        return COMPARISON.test(node.operator) ? FLAG : DATA;
      case 'ObjectExpression':
        return [{ kind: 'object', members: this.properties(node, frame) }];
      case 'ThisExpression':
        return frameOf(thisOwner(node), frame).self();
      case 'Super':
      case 'ClassExpression':
      case 'ClassDeclaration':
        return UNSEEN;
      case 'Identifier':
      case 'MemberExpression':
        return this.stored(node, frame);
      case 'CallExpression':
        return this.callExpression(node, frame);
      case 'NewExpression': {
        const type = this.read(node.callee, frame);
        return type.every(({ kind }) => kind === 'known') ? this.call(type, DATA) : UNSEEN;
      }
      case 'LogicalExpression':
        // The left of an `&&` comes out only when it is falsy.
        if (node.operator === '&&') return [...NOTHING, ...this.read(node.right, frame)];
    }
    return alternativesOf(node)?.flatMap((one) => this.read(one, frame)) ?? DATA;
  }

  private properties({ properties }: NodeOf<'ObjectExpression'>, frame: Frame): Members {
    return new Map(
      properties.flatMap((one) => {
        const key = keyOf(one);
        if (one.type !== 'Property' || one.kind !== 'init' || key === undefined) return [];
        return [[key, () => this.read(one.value, frame)] as const];
      }),
    );
  }

  /** A variable or a member: what it is at first, and all that is assigned to it. */
  private stored(node: NodeOf<'Identifier' | 'MemberExpression'>, frame: Frame): Shapes {
    const writes = frame.source.writesTo(node);
    if (!writes) return knownGlobal((node as NodeOf<'Identifier'>).name) ?? UNSEEN;
    const shapes = [
      ...(node.type === 'Identifier'
        ? []
        : this.member(this.read(node.object, frame), keyOf(node))),
      ...writes.flatMap((write) => this.written(write, frame)),
    ];
    if (isBusyFlag(node, writes, frame) && hasKind(shapes, 'promise')) return FLAG;
    const isOwn = writes.some(({ value }) => value && around(value, isFunctionNode) === frame.fn);
    // What the function itself fills is never empty when it is returned.
    const filled = isOwn ? shapes.filter(({ kind }) => kind !== 'nothing') : shapes;
    return filled.map((shape) => this.withAdditions(shape, node, frame));
  }

  private withAdditions(shape: Shape, holder: Node, frame: Frame): Shape {
    if (shape.kind !== 'object' && shape.kind !== 'promise') return shape;
    const members = new Map(shape.members);
    for (const [key, writes] of frame.source.membersWritten(holder))
      members.set(key, () => writes.flatMap((write) => this.written(write, frame)));
    return { ...shape, members };
  }

  private written({ value, position, keys }: Write, frame: Frame): Shapes {
    const call = frameOf(value, frame);
    const whole =
      position === undefined
        ? this.read(value, frame)
        : ((call.fn === value ? call.args[position]?.() : undefined) ?? DATA);
    return keys.reduce((holders, key) => this.member(holders, key), whole);
  }

  private callExpression(node: NodeOf<'CallExpression'>, frame: Frame): Shapes {
    const { callee } = node;
    const args = node.arguments.map((one) => () => this.read(one, frame));
    if (isCompiledAsync(node)) return PROMISE;
    if (callee.type !== 'MemberExpression') return this.call(this.read(callee, frame), DATA, args);

    const key = keyOf(callee);
    if (CHAINING.includes(key ?? '')) return PROMISE;
    const holders = this.read(callee.object, frame);
    const name = textValue(node.arguments[0]);
    if (key === 'get' && name !== undefined && holders.includes(INJECTOR))
      return this.service(name);
    if (holders.some(isCallable)) {
      if (key === 'bind') return holders;
      if (key === 'call' || key === 'apply')
        return this.call(holders, args[0]?.() ?? DATA, key === 'call' ? args.slice(1) : []);
    }
    const results = this.call(this.read(callee, frame), holders, args);
    return results.length > 0 ? results : DATA;
  }
}

const isCallable = (shape: Shape): boolean =>
  shape.kind === 'real' ? isFunction(shape.value) : hasKind([shape], 'function', 'known');

const isAsyncMeans = (argument: () => Shapes): boolean =>
  argument().some(
    (shape) =>
      shape.kind === 'promise' || (shape.kind === 'known' && hasKind(shape.call([]), 'promise')),
  );

function literal(value: unknown): Shapes {
  if (typeof value === 'boolean') return [{ kind: 'flag', value }];
  if (value === null) return NOTHING;
  return [
    { kind: typeof value === 'string' ? 'text' : typeof value === 'number' ? 'number' : 'data' },
  ];
}

/** The frame of this function, else the outermost, which is the service's. */
function frameOf(fn: Node | undefined, frame: Frame): Frame {
  return (fn && frame.fn === fn) || !frame.outer ? frame : frameOf(fn, frame.outer);
}
