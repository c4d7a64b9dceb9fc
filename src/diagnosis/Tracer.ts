import { dependenciesOf } from '../app/injector/dependenciesOf';
import { memberOf } from '../app/members';
import type { Source, Write } from '../app/source/Source';
import {
  alternativesOf,
  isCallee,
  isFunctionNode,
  keyOf,
  textValue,
  thisOwner,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../app/source/syntax';
import { hasMembers, hasOwn, isFunction, isObject, type Bag } from '../core/objects';
import { registry } from '../mocks/registry';
import { runner } from '../runner/runner';
import { CALLED, type BuildLog, type Origin, type Run } from './BuildLog';

/** A value in the running spec, and where it came from if that is known. */
export interface Traced {
  value: unknown;
  origin?: Origin;
}

export const isScope = (value: unknown): value is Bag =>
  isObject(value) && '$watch' in value && '$root' in value;

/** What an attribute's expression gives when the attribute is missing or empty. */
const absentExpression = ({ origin }: Traced): Traced => ({
  value: undefined,
  origin: origin?.kind === 'attrs' ? { ...origin, kind: 'expression' } : origin,
});

const PARAMS = ['$stateParams', '$routeParams'];
const MOST_STEPS = 2000;

/** Follows an expression in the app's text back to what the spec has given, or has left out. */
export class Tracer {
  private readonly runs = new Map<Node | undefined, Run>();
  private readonly underWay = new Set<Node>();
  private steps = 0;

  constructor(
    private readonly source: Source,
    private readonly log: BuildLog,
    /** The run that this source belongs to, as its own text or as a method of its result. */
    private readonly owner: Run,
  ) {
    for (const run of log.runs) {
      const fn = source.find(run.fn);
      if (fn && (run.fn !== owner.fn || run === owner)) this.runs.set(fn, run);
    }
  }

  trace(node: Node | undefined): Traced[] {
    if (this.underWay.size === 0) this.steps = 0;
    if (!node || this.underWay.has(node) || ++this.steps > MOST_STEPS) return [];
    this.underWay.add(node);
    try {
      return this.expression(node);
    } finally {
      this.underWay.delete(node);
    }
  }

  private expression(node: Node): Traced[] {
    if (node.type === 'ThisExpression')
      return [{ value: (this.runs.get(thisOwner(node)) ?? this.owner).self }];
    if (node.type === 'Identifier') return this.written(node);
    if (node.type === 'CallExpression' || node.type === 'NewExpression') return this.result(node);
    if (node.type === 'LogicalExpression' && node.operator !== '&&') return this.trace(node.right);
    if (node.type !== 'MemberExpression')
      return alternativesOf(node)?.flatMap((one) => this.trace(one)) ?? [];

    const key = keyOf(node);
    const read = key === undefined ? [] : this.member(this.trace(node.object), key);
    const written = this.written(node).filter(({ origin }) => origin);
    // What the app has put there itself is not the spec's to give.
    const handedOn = written.filter(
      ({ value }) =>
        read.length === 0 || read.some((one) => (one.value ?? null) === (value ?? null)),
    );
    return handedOn.length > 0 ? handedOn : read;
  }

  private written(target: Node): Traced[] {
    return (this.source.writesTo(target) ?? []).flatMap((write) =>
      write.keys.reduce(
        (holders, key) => (key === undefined ? [] : this.member(holders, key)),
        this.whole(write),
      ),
    );
  }

  private whole({ value, position }: Write): Traced[] {
    if (position === undefined) return this.trace(value);
    const fn = value as FunctionNode;
    const run = this.runs.get(fn);
    if (run)
      return run.args ? [this.linkArgument(run.args, position)] : this.injected(run, position);

    const uses = [fn, ...this.mentionsOf(fn)];
    return uses.flatMap((use): Traced[] => {
      if (use.parent?.type !== 'CallExpression') return [];
      const { callee, arguments: args } = use.parent;
      if (isCallee(use)) return this.trace(args[position]);
      const isListener =
        position < 2 && args[1] === use && /^\$watch(Collection)?$/.test(keyOf(callee) ?? '');
      return isListener ? this.evaluated(callee, args[0]) : [];
    });
  }

  /** The places where a named function is called or handed on. */
  private mentionsOf(fn: FunctionNode): Node[] {
    const method = fn.parent && 'key' in fn.parent ? keyOf(fn.parent) : undefined;
    const names = (node: Node): boolean =>
      (method !== undefined && node.type === 'MemberExpression' && keyOf(node) === method) ||
      !!this.source
        .writesTo(node)
        ?.some(({ value, position }) => value === fn && position === undefined);
    return this.source.nodes.filter(
      (node) => node.parent?.type === 'CallExpression' && names(node),
    );
  }

  /** What `scope.$watch(expression)` or `scope.$eval(expression)` looks at. */
  private evaluated(callee: Node, expression: Node | undefined): Traced[] {
    const scopes = this.trace((callee as NodeOf<'MemberExpression'>).object);
    if (expression && isFunctionNode(expression))
      return this.source.returnsOf(expression).flatMap((one) => this.trace(one));
    const texts = textValue(expression)
      ? [{ value: textValue(expression) }]
      : this.trace(expression);
    return texts.flatMap((text: Traced) => {
      if (typeof text.value !== 'string' || text.value === '') return [absentExpression(text)];
      return text.value.split('.').reduce((holders, key) => this.member(holders, key), scopes);
    });
  }

  private linkArgument(args: unknown[], position: number): Traced {
    const value = args[position];
    return {
      value,
      origin: position === 2 ? { kind: 'attrs', path: [] } : this.log.origins.get(value),
    };
  }

  private injected({ fn, locals = {} }: Run, position: number): Traced[] {
    const name = dependenciesOf(fn)[position];
    if (name === undefined) return [];
    if (!hasOwn(locals, name) || this.isService(name, locals[name])) return this.service(name);
    if (name === '$attrs') return [{ value: locals[name], origin: { kind: 'attrs', path: [] } }];
    const isOwn = ['$scope', '$element', '$transclude', '$delegate', '$injector'].includes(name);
    return [{ value: locals[name], origin: isOwn ? undefined : { kind: 'locals', path: [name] } }];
  }

  private isService(name: string, value: unknown): boolean {
    return (
      this.log.injector.has(name) && registry().has(name) && this.log.injector.get(name) === value
    );
  }

  private service(name: string): Traced[] {
    const { injector } = this.log;
    try {
      const value = injector.get<unknown>(name);
      if (PARAMS.includes(name)) return [{ value, origin: { kind: 'params', path: [] } }];
      return [{ value, origin: registry().has(name) ? { kind: 'mock', path: [name] } : undefined }];
    } catch {
      return [];
    }
  }

  private member(holders: Traced[], key: string): Traced[] {
    return holders.flatMap(({ value: holder, origin }) => {
      if (!hasMembers(holder)) return [];
      const value = memberOf(holder, key);
      const known = hasMembers(value)
        ? (this.log.origins.get(value) ?? this.mockOrigin(value))
        : undefined;
      return [{ value, origin: known ?? this.originIn(holder, key, origin) }];
    });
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
    const isBinding = log.bindings.has(key);
    if (isScope(holder)) {
      if (holder === holder.$root) return { kind: 'rootScope', path: [key] };
      if (key.startsWith('$')) return undefined;
      const isIsolate = hasOwn(holder, '$root');
      if (isIsolate) return isBinding ? { kind: 'bindings', path: [key] } : undefined;
      // What the app has emptied itself would be emptied whatever the spec gave.
      return hasOwn(holder, key) && this.assigns(key) ? undefined : { kind: 'scope', path: [key] };
    }
    if (outer?.path[0] === '$state' && outer.path.length === 1 && key === 'params')
      return { kind: 'params', path: [] };
    const isController = log.runs.some(({ self, locals }) => self === holder && locals?.$scope);
    if (isController && !outer)
      return isBinding || (log.takesAnyBinding && !this.assigns(key))
        ? { kind: 'bindings', path: [key] }
        : undefined;
    return outer && { ...outer, path: [...outer.path, key] };
  }

  private assigns(key: string): boolean {
    return this.source.nodes.some(
      (node) => node.type === 'AssignmentExpression' && keyOf(node.left) === key,
    );
  }

  private result({
    callee,
    arguments: args,
  }: NodeOf<'CallExpression' | 'NewExpression'>): Traced[] {
    const key = keyOf(callee);
    if (this.trace(callee).some(({ value }) => value === this.log.injector.get('$parse')))
      return this.trace(args[0])
        .filter(({ value }) => !value)
        .map((text) => ({ ...absentExpression(text), value: {} }));
    if (key === '$eval') return this.evaluated(callee, args[0]);
    if (/^(copy|clone|cloneDeep)$/.test(key ?? '') && args.length === 1) return this.trace(args[0]);
    const name = key === 'get' ? textValue(args[0]) : undefined;
    const isFetch =
      callee.type === 'MemberExpression' &&
      this.trace(callee.object).some(({ value }) => hasMembers(value) && 'annotate' in value);
    if (name !== undefined && isFetch) return this.service(name);

    return this.trace(callee).flatMap(({ value, origin }) => {
      if (!origin || !isFunction(value) || !runner.isSpy(value)) return [];
      const path = [...origin.path, CALLED];
      return runner
        .callsOf(value)
        .slice(-1)
        .map(({ result }) => ({ value: result, origin: { ...origin, path } }));
    });
  }
}
