import { hasMembers, hasOwn, isFunction, isPlainObject, isRecord } from '../../core/objects';
import { runner } from '../../runner/runner';
import { bareFunction } from '../dependenciesOf';
import { isListAction } from '../injector/resourceActions';
import {
  classesOf,
  isAction,
  isResource,
  lineOf,
  memberOf,
  membersOf,
  propertyIn,
  prototypeOf,
  type Member,
} from '../members';
import { Flow, frameOf } from './Flow';
import { superArgumentsOf, superKeyOf } from './idioms';
import { knownMethod, knownService } from './knownShapes';
import { shapesOfSample } from './sampleOf';
import {
  DATA,
  FLAG,
  isCallable,
  membersIn,
  merged,
  NOTHING,
  PROMISE,
  returning,
  UNKNOWN,
  type Arguments,
  type Frame,
  type Real,
  type Shapes,
} from '../Shape';
import { sourceOf, sourcesWith } from './Source';
import { around, isFunctionNode, type ClassNode, type FunctionNode, type Node } from './syntax';
import { isReached, isReturned } from './uses';
import { textOf } from '../textOf';

/** The facts about the app that `Reader` needs. */
export interface AppFacts {
  /** Returns the real instance of a service, from the sandbox injector. */
  serviceOf(name: string): unknown;
  nameOf(value: object): string | undefined;
  /**
   * Returns the functions that create a service, such as its provider, factory and decorators. An enclosing
   * function comes before the functions inside it.
   */
  makersOf(name: string): unknown[];
  dependenciesOf(name: string): string[];
  /** Returns an object's properties as they were just after it was created. */
  membersOf(value: object): Member[];
}

/** Describes a value that is null or undefined now, but that a later call may set to anything. */
const UNSET: Shapes = [...NOTHING, { kind: 'unknown', isLate: true }];

/**
 * Extends the static analysis of `Flow` with live objects: the real services from the sandbox injector. It
 * calls none of the app's functions.
 */
export class Reader extends Flow {
  private readonly redeclaring = new Set<unknown>();

  constructor(private readonly app: AppFacts) {
    super();
  }

  service(name: string): Shapes {
    if (name === '$delegate') return UNKNOWN;
    return knownService(name) ?? this.shapeOf(this.app.serviceOf(name), name);
  }

  shapeOf(value: unknown, service?: string, holder?: Real): Shapes {
    if (value === undefined || value === null) return UNSET;
    if (!hasMembers(value)) return typeof value === 'boolean' ? FLAG : DATA;
    const name = this.app.nameOf(value);
    const known =
      shapesOfSample.get(value) ?? (name === undefined ? undefined : knownService(name));
    if (known) return known;
    if (isFunction(memberOf(value, 'then'))) return PROMISE;
    const isAlias = !holder && service !== undefined;
    return [{ kind: 'real', value, service: isAlias ? service : (name ?? service), holder }];
  }

  /** Infers what `$injector.invoke(injectable)` would return, or with `isNew` what `$injector.instantiate` would. */
  madeBy(injectable: unknown, isNew = false): Shapes {
    const source = sourceOf(injectable);
    const fn = source?.locate(injectable);
    if (!source || !fn) return UNKNOWN;
    const frame = this.injectedFrame(source, injectable);
    return this.call([{ kind: 'function', fn, frame }], UNKNOWN, frame.args, isNew);
  }

  /** Finds the syntax node of a live function, and the frame in which its closure variables can be looked up. */
  locate(callee: Real, self = UNKNOWN): { fn: FunctionNode | ClassNode; frame: Frame } | undefined {
    const source = sourceOf(callee.value);
    const frame = this.frameAround(callee) ?? (source && { source, args: [], self: () => self });
    const fn = frame?.source.locate(callee.value);
    return frame && fn && { fn, frame };
  }

  protected realMember(holder: Real, key: string, start = holder.value as object): Shapes {
    const { service } = holder;
    if (isFunction(start) && isResource(start) && isAction(start, key))
      return returning([{ kind: 'resource', isList: isListAction(start, key) }]);
    const known = knownMethod(this.app.nameOf(start), key);
    if (known) return known;
    const { get } = propertyIn(start, key) ?? {};
    if (get) return this.call(this.shapeOf(get, service, holder), [holder]);
    const isBuiltIn = key in Object.prototype || (Array.isArray(start) && key in []);
    if (isBuiltIn && !hasOwn(start, key)) return returning(DATA);
    const noted = this.app.membersOf(start).find((member) => member.key === key);
    const value = noted ? noted.value : memberOf(start, key);
    const shapes = this.shapeOf(value, service, holder);
    const [shape] = shapes;
    if (shape?.kind !== 'real' || !isFunction(value) || !hasOwn(start, key)) return shapes;
    // A function from `bind` or `_.memoize` hides the source of the function that it wraps. So if `value` isn't
    // found in the service's source, this also analyses the expression that the service assigns to `key`.
    if (this.frameAround(shape) || this.redeclaring.has(value)) return shapes;
    this.redeclaring.add(value);
    try {
      return [...this.declared(holder, key).filter(isCallable), ...shapes];
    } finally {
      this.redeclaring.delete(value);
    }
  }

  protected callReal(callee: Real, self: Shapes, args: Arguments, isNew: boolean): Shapes {
    const { value, service, holder } = callee;
    if (!isFunction(value)) return UNKNOWN;
    if (isNew && isResource(value)) return [{ kind: 'data' }];
    const { fn, frame: found } = this.locate(callee, self) ?? {};
    if (!found || !fn) return holder && !isRecord(holder.value) ? DATA : UNKNOWN;
    const home = lineOf(holder?.value).find((one) =>
      Object.values(Object.getOwnPropertyDescriptors(one)).some(
        (property) => (property.value ?? property.get) === value,
      ),
    );
    const frame = { ...found, home };
    const result = this.call(
      [{ kind: 'function', fn, frame }],
      holder && self === UNKNOWN ? [holder] : self,
      args,
      isNew,
    );
    if (!isNew) return result;
    const prototype: Real = { kind: 'real', value: prototypeOf(value), service };
    const methods = membersOf(prototypeOf(value))
      .filter(({ isMethod }) => isMethod)
      .map(({ key }) => [key, () => this.realMember(prototype, key)] as const);
    return merged([{ kind: 'object', members: new Map(methods) }, ...result]);
  }

  /**
   * Infers a parameter's value. If no specific call is being analysed, this uses the arguments of all calls
   * in the source. If they pass different types, such as a string and a list, the value is unknown.
   */
  protected parameter(fn: FunctionNode, position: number, frame: Frame): Shapes {
    const shapes = super.parameter(fn, position, frame);
    const isAgreed = shapes.every(({ kind }) => kind === shapes[0]?.kind);
    return isAgreed || frameOf(fn, frame).fn === fn ? shapes : UNKNOWN;
  }

  protected writtenElsewhere(path: string, frame: Frame): Shapes {
    if (!/^(this\.#[^.]*|[^.]*@outside)$/.test(path)) return [];
    const written = frameOf(undefined, frame)
      .self()
      .flatMap((self) => (self.kind === 'real' ? this.constructed(self, path) : []));
    // In an app without a bundler, an undeclared variable is often a global that another script defines.
    const global: unknown = Object.getOwnPropertyDescriptor(window, path.replace(/@.*/, ''))?.value;
    const isFromApp = isPlainObject(global) || !!sourceOf(global);
    return written.length === 0 && isFromApp && !runner.isSpy(global)
      ? this.shapeOf(global)
      : written;
  }

  protected expression(node: Node, frame: Frame): Shapes {
    const key = superKeyOf(node, frame.source);
    if (key === undefined) return super.expression(node, frame);
    const inherited = frame.self().flatMap((self) => {
      const line = self.kind === 'real' ? lineOf(self.value) : [];
      const parent = line[Math.max(line.indexOf(homeOf(frame) as object), 1) + 1];
      return parent && key in parent ? this.realMember(self as Real, key, parent) : [];
    });
    return inherited.length > 0 ? inherited : super.expression(node, frame);
  }

  /**
   * Infers `holder[key]` from the code that created `holder`: its constructors, its service's factory, or its
   * prototype.
   */
  private declared(holder: Real, key: string): Shapes {
    const isService = this.app.nameOf(holder.value as object) !== undefined;
    const makers = isService ? this.app.makersOf(holder.service as string) : [];
    const [, prototype] = lineOf(holder.value);
    return [
      ...this.constructed(holder, `this.${key}`),
      ...makers.flatMap((maker) => membersIn(this.madeBy(maker), key)),
      ...(prototype && key in prototype ? this.realMember(holder, key, prototype) : []),
    ];
  }

  /** Infers the values that an instance's constructors assign to a path such as `this.items`. */
  private constructed(instance: Real, path: string): Shapes {
    return this.constructorFrames(instance).flatMap((frame) =>
      frame.source
        .writesTo(path)
        .filter(
          ({ value }) =>
            !value || isReached(frame.source, around(value, isFunctionNode), () => false),
        )
        .flatMap((write) => this.written(write, frame)),
    );
  }

  /**
   * Returns a frame for each constructor of an instance, the subclass first. A base class gets the arguments
   * of its subclass's `super(…)` call.
   */
  private constructorFrames(instance: Real): Frame[] {
    const types = classesOf(instance.value);
    const makers = this.app.makersOf(instance.service ?? '');
    const argumentsAt = (frame: Frame, find: (node: Node) => Node[] | undefined): Arguments[] =>
      frame.source.nodes
        .map(find)
        .flatMap((nodes) => (nodes ? [this.argumentsIn(nodes, frame)] : []));
    // This finds the `new` expression that the factory returns. Searching by class name wouldn't work, because a
    // minifier may give a class and its variable different names.
    let [args = []] = (types.length > 0 ? sourcesWith('new', makers) : []).flatMap(
      ([source, maker]) =>
        argumentsAt(this.injectedFrame(source, maker), (node) =>
          node.type === 'NewExpression' && isReturned(source, node, source.find(maker))
            ? node.arguments
            : undefined,
        ),
    );
    return sourcesWith('', types).map(([source, type]) => {
      const frame = this.injectedFrame(source, type, [instance]);
      if (!makers.some((maker) => bareFunction(maker) === type)) frame.args = args;
      const [passed] = argumentsAt(frame, (node) =>
        superArgumentsOf(node)?.some(({ type }) => type === 'SpreadElement')
          ? undefined
          : superArgumentsOf(node),
      );
      args = passed ?? frame.args;
      return frame;
    });
  }

  /**
   * Finds the factory or constructor whose source contains this function, and returns its frame, in which the
   * function's closure variables can be looked up.
   */
  private frameAround({ value, service, holder }: Real): Frame | undefined {
    const text = textOf(value);
    const self = holder ? [holder] : UNKNOWN;
    // The service's dependencies are searched too, because a service may expose a function that a dependency
    // defined.
    const services = new Set(service === undefined ? [] : [service]);
    for (const name of services) {
      const makers = this.app.makersOf(name);
      const source = sourceOf(makers.find((one) => textOf(one).includes(text)));
      if (source)
        return makers.reduce<Frame>(
          (outer, maker) => this.injectedFrame(source, maker, self, outer),
          {
            source,
            args: [],
            self: () => self,
          },
        );
      for (const dependency of this.app.dependenciesOf(name)) services.add(dependency);
    }
    return holder && this.constructorFrames(holder).find(({ source }) => source.locate(value));
  }
}

const homeOf = (frame: Frame): object | undefined =>
  frame.home ?? (frame.outer && homeOf(frame.outer));
