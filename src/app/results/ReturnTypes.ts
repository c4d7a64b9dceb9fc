import once from 'lodash-es/once';
import { getOrCreate, hasMembers, isFunction, tagOf, type Callable } from '../../core/objects';
import type { SandboxInjector } from '../sandbox/SandboxInjector';
import { memberOf, membersOf } from '../members';
import { isListAction } from '../libraries/ngResource';
import { Reader } from '../source/Reader';
import { DATA, hasKind, type Members, type Shape, type Shapes } from '../source/Shape';
import type { Outline, OutlineMembers } from './Outline';
import { extended, harmless, tryRoute, type MemberPath } from './tryRoute';

export const isQuestion = (name: string): boolean =>
  /^_*(is|has|have|can|may|should|are|was|does|needs|allows?)($|[A-Z_])/.test(name);

const keysOf = (shape: Shape | undefined): string[] =>
  shape?.kind === 'real'
    ? Object.keys(shape.value)
    : [...((shape?.kind === 'object' && shape.members.keys()) || [])];

const isSame = (shape: Shape, self: Shapes): boolean =>
  keysOf(shape).length > 0 && String(keysOf(shape).sort()) === String(keysOf(self[0]).sort());

type ResultOf = (args: unknown[]) => Outline | undefined;

/**
 * What an app's methods return. Their text is read first. Only where the answer lies in code that
 * is out of sight, such as a helper outside the factory, is the method called in a trial.
 */
export class ReturnTypes {
  readonly reader: Reader;
  private readonly methods = new Map<string, ResultOf>();

  constructor(private readonly sandbox: SandboxInjector) {
    this.reader = new Reader({
      serviceOf: (name) => sandbox.learn(name).real,
      nameOf: (value) => sandbox.names.get(value),
      makersOf: (name) => sandbox.makersOf(name),
      isListAction,
    });
  }

  /** For the function that `route` leads to. `holder` is the real object that has it. */
  ofMethod(route: MemberPath, method: Callable, holder: unknown): ResultOf {
    return getOrCreate(this.methods, JSON.stringify(route), () =>
      this.resultOf(
        [{ kind: 'real', value: method, service: route.service }],
        hasMembers(holder) ? [{ kind: 'real', value: holder, service: route.service }] : DATA,
        route,
      ),
    );
  }

  /** For `new` on the class that `route` leads to. */
  ofInstance(route: MemberPath): ResultOf {
    return getOrCreate(this.methods, `new ${JSON.stringify(route)}`, () =>
      byArguments((args) => {
        const call = extended(route, { args, isNew: true });
        const made = tryRoute(this.sandbox, call)?.value;
        return hasMembers(made)
          ? { kind: 'handle', members: this.sampleMembers(made, call) }
          : undefined;
      }),
    );
  }

  private resultOf(callee: Shapes, self: Shapes, route: MemberPath): ResultOf {
    const read = once(() => this.reader.call(callee, self));
    const name = route.steps[route.steps.length - 1] ?? route.service;
    const asks = typeof name === 'string' && isQuestion(name);
    return byArguments((args) => this.judge(read(), self, extended(route, { args }), asks));
  }

  private judge(
    shapes: Shapes,
    self: Shapes,
    route: MemberPath,
    asks: boolean,
  ): Outline | undefined {
    const mayBeFalsy = hasKind(shapes, 'nothing', 'flag', 'text', 'number');
    if (shapes.some((shape) => shape.kind === 'flag' && shape.value !== false)) return undefined;
    if (asks && (mayBeFalsy || hasKind(shapes, 'data'))) return undefined;

    const later = shapes.find(({ kind }) => kind === 'promise' || kind === 'resource');
    if (later) return this.outline([later], self, route);
    const seen = mayBeFalsy || asks ? undefined : this.outline(shapes, self, route);
    if (seen || !hasKind(shapes, 'unseen')) return seen;

    const tried = tryRoute(this.sandbox, route);
    if (!tried) {
      return shapes.some((shape) => shape.kind === 'unseen' && shape.isAsync)
        ? { kind: 'promise' }
        : undefined;
    }
    const isSelf = hasMembers(tried.value) && tried.value === tried.holder;
    const sample = isSelf ? ({ kind: 'self' } as const) : this.sample(tried.value, route, DATA);
    const isLater = sample?.kind === 'promise' || sample?.kind === 'resource';
    return isLater || !(mayBeFalsy || asks) ? sample : undefined;
  }

  private outline(shapes: Shapes, self: Shapes, route: MemberPath): Outline | undefined {
    for (const shape of shapes) {
      if (shape.kind === 'resource') return shape;
      if (shape.kind === 'promise')
        return { kind: 'promise', members: this.members(shape.members ?? new Map(), shape, route) };
      if (isSame(shape, self)) return { kind: 'self' };
      const name = shape.kind === 'real' && this.sandbox.names.get(shape.value);
      if (name) return { kind: 'service', name };
      if (
        shape.kind === 'function' ||
        shape.kind === 'known' ||
        (shape.kind === 'real' && isFunction(shape.value))
      )
        return { kind: 'function', resultOf: this.resultOf([shape], self, route) };
      if (shape.kind !== 'object') continue;
      const behaves = [...shape.members.values()].some((member) =>
        hasKind(member(), 'function', 'promise'),
      );
      if (behaves) return { kind: 'handle', members: this.members(shape.members, shape, route) };
    }
    return undefined;
  }

  private members(members: Members, holder: Shape, route: MemberPath): OutlineMembers {
    const outlineOf = (key: string, shapes: Shapes): Outline | undefined => {
      if (hasKind(shapes, 'nothing', 'flag')) return undefined;
      const isEmpty =
        shapes.length > 0 && shapes.every(({ kind }) => kind === 'list' || kind === 'object');
      const found = this.outline(shapes, [holder], extended(route, key));
      return found ?? (isEmpty ? empty(hasKind(shapes, 'list')) : undefined);
    };
    return new Map([...members].map(([key, read]) => [key, once(() => outlineOf(key, read()))]));
  }

  /** Of a value that real code has returned. */
  private sample(value: unknown, route: MemberPath, self: Shapes): Outline | undefined {
    if (!hasMembers(value)) return undefined;
    if (isFunction(value)) {
      const callee: Shape = { kind: 'real', value, service: route.service };
      return { kind: 'function', resultOf: this.resultOf([callee], self, route) };
    }
    if (hasThen(value)) return { kind: 'promise', members: this.sampleMembers(value, route) };
    if (hasMembers(memberOf(value, '$promise')))
      return { kind: 'resource', isList: Array.isArray(value) };
    if (!['Object', 'Array'].includes(tagOf(value))) return undefined;
    const behaves = membersOf(value).some(
      (member) => !/^\d/.test(member.key) && (isFunction(member.value) || hasThen(member.value)),
    );
    if (!behaves) return undefined;
    return {
      kind: 'handle',
      isList: Array.isArray(value),
      members: this.sampleMembers(value, route),
    };
  }

  private sampleMembers(holder: object, route: MemberPath): OutlineMembers {
    const self: Shapes = [{ kind: 'real', value: holder, service: route.service }];
    const members = membersOf(holder).filter(
      ({ key, value }) => hasMembers(value) && !/^(\d|\$\$)/.test(key),
    );
    const outlineOf = (key: string, value: unknown): Outline =>
      this.sample(value, extended(route, key), self) ?? empty(Array.isArray(value));
    return new Map(members.map(({ key, value }) => [key, once(() => outlineOf(key, value))]));
  }
}

const hasThen = (value: unknown): boolean =>
  hasMembers(value) && isFunction(memberOf(value, 'then'));

const empty = (isList: boolean): Outline => ({ kind: 'handle', isList, members: new Map() });

const MOST_REMEMBERED = 50;

/** A result depends on the arguments alone, and so never on which spec asked first. */
function byArguments(resultOf: ResultOf): ResultOf {
  const known = new Map<string, { outline?: Outline }>();
  return (given) => {
    const args = harmless(given) as unknown[];
    if (known.size > MOST_REMEMBERED) known.clear();
    const key = JSON.stringify(args, (_key, value: unknown) => (isFunction(value) ? '()' : value));
    return getOrCreate(known, key, () => ({ outline: resultOf(args) })).outline;
  };
}

export const returnTypesOf = (sandbox: SandboxInjector): ReturnTypes => new ReturnTypes(sandbox);
