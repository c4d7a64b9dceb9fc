import { ROUTERS } from '../app/libraries/routers';
import attempt from 'lodash-es/attempt';
import { bareFunction, dependenciesOf } from '../app/dependenciesOf';
import { classesOf, memberOf } from '../app/members';
import { requirementsOf } from '../app/requirements';
import { Flow } from '../app/source/Flow';
import { superArgumentsOf } from '../app/source/idioms';
import {
  objectWith,
  UNKNOWN,
  type Arguments,
  type Frame,
  type Real,
  type Shapes,
} from '../app/Shape';
import { sourceOf, type Source } from '../app/source/Source';
import {
  callableOf,
  keyOf,
  type CallNode,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../app/source/syntax';
import { CALLED, usesOf } from '../app/source/uses';
import { hasMembers, hasOwn, isFunction, isObject, type Bag } from '../core/objects';
import { registry } from '../mocks/registry';
import { runner } from '../runner/runner';
import { madeBy, type BuildLog, type Origin, type LoggedCall } from './BuildLog';
import { ELEMENT_LOCALS } from '../app/elementLocals';

/** A value in the running spec, and where it came from if that is known. */
export interface Traced extends Real {
  origin?: Origin;
}

const live = (value: unknown, origin?: Origin): Traced => ({ kind: 'real', value, origin });

const onlyLive = (shapes: Shapes): Traced[] => shapes.filter((shape) => shape.kind === 'real');

const isScope = (value: unknown): value is Bag =>
  isObject(value) && '$watch' in value && '$root' in value;

/** Describes the `undefined` that results from evaluating a missing or empty attribute. */
const absentExpression = ({ origin }: Traced): Traced =>
  live(undefined, origin?.kind === 'attrs' ? { ...origin, kind: 'expression' } : origin);

const PARAMS = ROUTERS.map(({ paramsService }) => paramsService);

/**
 * Traces an expression in the app's source back to its live value, and to the mock or option that the value
 * came from.
 */
export class Tracer extends Flow {
  private readonly runs = new Map<Node | undefined, LoggedCall>();
  private readonly frame: Frame;

  constructor(
    private readonly source: Source,
    private readonly log: BuildLog,
    /**
     * The recorded call that `source` comes from: `source` is either the called function, or a method of the
     * object that the call created.
     */
    private readonly owner: LoggedCall,
  ) {
    super();
    this.frame = { source, args: [], self: () => [live(owner.self)] };
    for (const run of log.runs) {
      const fn = source.find(run.fn);
      if (fn && (run.fn !== owner.fn || run === owner)) this.runs.set(fn, run);
    }
    for (const [fn, { self }] of this.runs)
      this.frame = {
        source,
        fn: fn as FunctionNode,
        args: [],
        self: () => [live(self)],
        outer: this.frame,
      };
  }

  trace(node: Node | undefined): Traced[] {
    const isGlobal =
      node?.type === 'MemberExpression' && this.source.pathOf(node.object) === 'window@outside';
    const key = isGlobal ? keyOf(node) : undefined;
    return onlyLive(key ? this.realMember(live(window), key) : this.read(node, this.frame));
  }

  service(name: string): Shapes {
    const value = attempt(() => this.log.injector.get<unknown>(name));
    if (PARAMS.includes(name)) return [live(value, { kind: 'params', path: [] })];
    return [live(value, registry().has(name) ? { kind: 'mock', path: [name] } : undefined)];
  }

  protected realMember({ value: holder, origin }: Traced, key: string): Shapes {
    if (!hasMembers(holder)) return [];
    const value = memberOf(holder, key);
    const known = hasMembers(value)
      ? (this.log.origins.get(value) ?? this.mockOrigin(value))
      : undefined;
    return [live(value, known ?? this.originIn(holder, key, origin))];
  }

  protected callReal({ value, origin }: Traced, self: Shapes, args: Arguments): Shapes {
    if (!isFunction(value)) return [];
    const fn = runner.isSpy(value) ? undefined : this.source.find(value);
    if (fn) return this.call([{ kind: 'function', fn, frame: this.frame }], self, args);
    if (!origin) return [];
    const path = [...origin.path, CALLED];
    if (!runner.isSpy(value)) {
      const isIdle =
        origin.kind === 'bindings' && this.log.omittedCallbacks?.includes(String(origin.path));
      return isIdle ? [live(undefined, { ...origin, path })] : [];
    }
    return runner
      .callsOf(value)
      .slice(-1)
      .map(({ result }) => live(result, { ...origin, path }));
  }

  /**
   * Looks for assignments to a path such as `this.x` in the other functions of the same class. That is needed
   * only while the constructor is still running, when there is no instance to inspect.
   */
  protected writtenElsewhere(path: string): Shapes {
    if (!path.startsWith('this.') || Object.keys(this.owner.self ?? {}).length > 0) return [];
    const sources = new Set([this.owner.fn, ...classesOf(madeBy(this.owner))].map(sourceOf));
    return [...sources].flatMap((source) => {
      if (!source || source === this.source) return [];
      const tracer = new Tracer(source, this.log, this.owner);
      return source.writesTo(path).flatMap((write) => tracer.written(write, tracer.frame));
    });
  }

  /**
   * Chooses between a property's current value (`initial`) and the values that the source assigns to the
   * property (`written`). An assigned value, as in `this.user = user`, is preferred, because it can be traced
   * to a mock or an option.
   */
  protected held(initial: Shapes, written: Shapes): Shapes {
    const now = onlyLive(initial).map(({ value }) => value ?? null);
    const handedOn = onlyLive(written).filter(
      ({ value, origin }) => now.length === 0 || (origin && now.includes(value ?? null)),
    );
    const literals = written.filter(({ kind }) => kind !== 'real');
    return [...(handedOn.length > 0 ? handedOn : initial), ...literals];
  }

  protected parameter(fn: FunctionNode, position: number, frame: Frame): Shapes {
    const run = this.runs.get(fn);
    if (run) return run.args ? this.linkArgument(run, position) : this.injected(run, position);
    if (fn === callableOf(this.source.root)) {
      const classes = classesOf(madeBy(this.owner));
      const at = classes.findIndex((one) => sourceOf(one) === this.source);
      if (at > 0) return this.passedUp(classes.slice(0, at), position);
    }
    const watched = usesOf(this.source, fn).flatMap((use) => {
      const call = use.parent?.type === 'CallExpression' ? use.parent : undefined;
      const isListener =
        call?.arguments[1] === use && /^\$watch(Collection)?$/.test(keyOf(call.callee) ?? '');
      return isListener && position < 2 ? this.evaluated(call, frame) : [];
    });
    return [...watched, ...super.parameter(fn, position, frame)];
  }

  protected callExpression(node: CallNode, frame: Frame): Shapes {
    const key = keyOf(node.callee) ?? '';
    const first = (): Shapes => this.read(node.arguments[0], frame);
    if (key === '$eval') return this.evaluated(node, frame);
    if (/^(copy|clone|cloneDeep)$/.test(key) && node.arguments.length === 1) return first();
    const $parse = this.log.injector.get('$parse');
    if (!onlyLive(this.read(node.callee, frame)).some(({ value }) => value === $parse))
      return super.callExpression(node, frame);
    const empty = onlyLive(first()).filter(({ value }) => !value);
    return empty.map((text) => ({ ...absentExpression(text), value: {} }));
  }

  /**
   * Traces one argument of the `super(…)` call that the last class in `classes` makes. `classes` is an
   * inheritance chain, subclass first.
   */
  private passedUp(classes: unknown[], position: number): Shapes {
    const [type] = classes.slice(-1);
    const source = sourceOf(type);
    const args = source?.nodes.map(superArgumentsOf).find(Boolean);
    if (source && args?.every((one) => one.type !== 'SpreadElement'))
      return new Tracer(source, this.log, this.owner).trace(args[position]);
    if (classes.length > 1) return this.passedUp(classes.slice(0, -1), position);
    return type === bareFunction(this.owner.fn) ? this.injected(this.owner, position) : [];
  }

  /** The value of the expression in `scope.$watch(expression)` or `scope.$eval(expression)`. */
  private evaluated({ callee, arguments: [expression] }: CallNode, frame: Frame): Shapes {
    const scopes = this.read((callee as NodeOf<'MemberExpression'>).object, frame);
    return this.read(expression, frame).flatMap((one) => {
      if (one.kind === 'function') return this.call([one], UNKNOWN, [() => scopes]);
      if (one.kind !== 'text' && one.kind !== 'real') return [];
      if (typeof one.value !== 'string' || one.value === '') return absentExpression(one as Traced);
      return one.value.split('.').reduce((holders, key) => this.member(holders, key), scopes);
    });
  }

  private linkArgument({ args = [], directive }: LoggedCall, position: number): Shapes {
    const value = args[position];
    if (isObject(value) && '$attr' in value) return [live(value, { kind: 'attrs', path: [] })];
    if (position !== 3 || !directive) return [live(value, this.log.origins.get(value))];
    const controller = (one: unknown, name: string): Shapes => [
      live(one, this.log.origins.get(one) ?? (one ? undefined : { kind: 'require', path: [name] })),
    ];
    const required = requirementsOf(directive);
    if (typeof directive.require === 'string') return controller(value, required[0]?.name ?? '');
    return objectWith(
      Object.fromEntries(
        required.map(({ key, name }) => [key, controller((value as Bag)[key], name)]),
      ),
    );
  }

  private injected({ fn, locals = {} }: LoggedCall, position: number): Shapes {
    const name = dependenciesOf(fn)[position];
    if (name === undefined) return [];
    if (!hasOwn(locals, name) || this.isService(name, locals[name])) return this.service(name);
    if (name === '$attrs') return [live(locals[name], { kind: 'attrs', path: [] })];
    const isOwn = [...ELEMENT_LOCALS, '$delegate', '$injector'].includes(name);
    return [live(locals[name], isOwn ? undefined : { kind: 'locals', path: [name] })];
  }

  private isService(name: string, value: unknown): boolean {
    const { injector } = this.log;
    return injector.has(name) && registry().has(name) && injector.get(name) === value;
  }

  private mockOrigin(value: object): Origin | undefined {
    const mocks = Object.entries(Object.getOwnPropertyDescriptors(registry().mocks));
    const name = mocks.find(([, property]) => property.value === value)?.[0];
    if (name === undefined || isScope(value)) return undefined;
    if (PARAMS.includes(name)) return { kind: 'params', path: [] };
    return { kind: this.log.injector.has(name) ? 'mock' : 'locals', path: [name] };
  }

  private originIn(holder: Bag, key: string, outer: Origin | undefined): Origin | undefined {
    const { log } = this;
    if ((holder as unknown) === window) return { kind: 'global', path: [key] };
    if (isScope(holder)) return this.originInScope(holder, key);
    if (
      outer &&
      ROUTERS.some(({ currentServices }) => currentServices.includes(outer.path[0] ?? '')) &&
      outer.path.length === 1 &&
      key === 'params'
    )
      return { kind: 'params', path: [] };
    const isController = log.runs.some(({ self, locals }) => self === holder && locals?.$scope);
    if (!isController || outer) return outer && { ...outer, path: [...outer.path, key] };
    const required = log.mounted && requirementsOf(log.mounted).find((one) => one.key === key);
    if (required) return { kind: 'require', path: [required.name] };
    const isBinding = log.bindings.has(key) || (log.takesAnyBinding && !this.assigns(key));
    return isBinding ? { kind: 'bindings', path: [key] } : undefined;
  }

  private originInScope(scope: Bag, key: string): Origin | undefined {
    if (scope === scope.$root && key === '$parent') return { kind: 'parentScopes', path: [] };
    // A missing member that is named like a service, such as `$state`, is usually put on the root scope by a run
    // block.
    if (key.startsWith('$') && !(key in scope) && this.log.injector.has(key))
      return { kind: 'rootScope', path: [key] };
    // Names that start with `$` are reserved for AngularJS, so the spec isn't told to set one. The exception is
    // a name that is missing from the root scope.
    if (key.startsWith('$') && (key in scope || scope !== scope.$root)) return undefined;
    if (scope === scope.$root || this.log.origins.has(scope))
      return { kind: 'rootScope', path: [key] };
    const isIsolate = hasOwn(scope, '$root');
    if (isIsolate)
      return this.log.bindings.has(key) ? { kind: 'bindings', path: [key] } : undefined;
    // If the app assigns this scope property itself, a value from the spec would only be overwritten.
    return hasOwn(scope, key) && this.assigns(key) ? undefined : { kind: 'scope', path: [key] };
  }

  private assigns(key: string): boolean {
    return this.source.nodes.some(
      (node) => node.type === 'AssignmentExpression' && keyOf(node.left) === key,
    );
  }
}
