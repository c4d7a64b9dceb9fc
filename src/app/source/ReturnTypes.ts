import once from 'lodash-es/once';
import { getOrCreate, hasMembers, isObject, tagOf } from '../../core/objects';
import { memberOf } from '../members';
import type { SandboxInjector } from '../sandbox/SandboxInjector';
import { allFunctions } from './mentions';
import type { Outline, OutlineMembers } from './Outline';
import type { Reader } from './Reader';
import {
  hasKind,
  isCallable,
  UNKNOWN,
  type Members,
  type Real,
  type Shape,
  type Shapes,
} from '../Shape';
import { textOf } from '../textOf';

export const isQuestion = (name: string): boolean =>
  /^_*(is|has|have|can|may|should|are|was|does|needs|allows?)($|[A-Z_])/.test(name);

const keysOf = (shape: Shape | undefined): string[] =>
  shape?.kind === 'real'
    ? Object.keys(shape.value as object)
    : [...((shape?.kind === 'object' && shape.members.keys()) || [])];

const isSame = (shape: Shape, [self]: Shapes): boolean =>
  (shape.kind === 'real' && self?.kind === 'real' && shape.value === self.value) ||
  (keysOf(shape).length > 0 && String(keysOf(shape).sort()) === String(keysOf(self).sort()));

const withoutLate = (shapes: Shapes): Shapes => shapes.filter(({ isLate }) => !isLate);

/**
 * Whether the app assigns a function to `.success` anywhere. Some apps decorate `$q` in that way, to give
 * every promise a `success` method.
 */
const addsSuccess = (sandbox: SandboxInjector): boolean =>
  [...sandbox.once(allFunctions)].some((fn) =>
    /\.success\s*=\s*(function|\(|\w+\s*=>)/.test(textOf(fn)),
  );

/**
 * Whether a property holds a promise or a function. A property that holds a built-in service, such as `$http`
 * or `$rootScope`, doesn't count.
 */
const isPromiseOrFunction = (member: () => Shapes): boolean =>
  withoutLate(member()).some((one) =>
    one.kind === 'known' ? !one.member : one.kind === 'promise' || isCallable(one),
  );

/** Infers what the app's methods return by reading their source, without calling them. */
class ReturnTypes {
  private readonly reader: Reader;
  private readonly methods = new WeakMap<object, Map<string, { outline?: Outline }>>();

  constructor(private readonly sandbox: SandboxInjector) {
    this.reader = sandbox.reader;
  }

  /**
   * Infers what `holder[key]()` returns, or `holder()` if there is no key. `service` names the service that
   * `holder` comes from.
   */
  ofMethod(service: string, holder: object, key = ''): Outline | undefined {
    const known = getOrCreate(this.methods, holder, () => new Map());
    return getOrCreate(known, key, () => {
      const self: Shapes = [{ kind: 'real', value: holder, service }];
      const callee = key ? this.reader.member(this.reader.shapeOf(holder, service), key) : self;
      return { outline: this.resultOf(callee, key ? self : UNKNOWN, key || service) };
    }).outline;
  }

  /** Infers the properties of `new type(...given)`. */
  ofInstance(service: string, type: object, given: unknown[]): OutlineMembers | undefined {
    const args = given.map(
      (one) => (): Shapes =>
        isObject(one)
          ? [{ kind: Array.isArray(one) ? 'list' : 'object', members: new Map() }]
          : UNKNOWN,
    );
    const [made] = this.reader.call([{ kind: 'real', value: type, service }], UNKNOWN, args, true);
    return made?.kind === 'object' ? this.members(made) : undefined;
  }

  private resultOf(callee: Shapes, self: Shapes, name: string): Outline | undefined {
    const all = this.reader.call(callee, self);
    const shapes = withoutLate(all);

    const mayBeFalsy = hasKind(shapes, 'nothing', 'flag', 'text', 'number');
    const asks = isQuestion(name);
    const undecided: Outline | undefined = hasKind(all, 'unknown', 'promise', 'resource')
      ? { kind: 'unknown', mayBeFalsy }
      : undefined;
    if (shapes.some((shape) => shape.kind === 'flag' && shape.value !== false)) return undecided;
    if (asks && (mayBeFalsy || hasKind(shapes, 'data', 'unknown'))) return undecided;

    const later = shapes.filter((shape) => hasKind([shape], 'promise', 'resource'));
    const found = this.outline(later.length > 0 || mayBeFalsy || asks ? later : shapes, self, name);
    const isAsync = shapes.some((shape) => shape.kind === 'unknown' && shape.isAsync);
    return found ?? (isAsync ? { kind: 'promise' } : undecided);
  }

  private outline(shapes: Shapes, self: Shapes, key: string): Outline | undefined {
    for (const shape of shapes) {
      if (shape.kind === 'resource') return shape;
      if (shape.kind === 'promise') {
        const isPlain =
          angular.version.minor < 6 &&
          shapes.every((one) => one.kind === 'promise' && one.isPlain) &&
          !this.sandbox.once(addsSuccess);
        return { kind: 'promise', members: this.members(shape), ...(isPlain && { isPlain }) };
      }
      if (isSame(shape, self)) return { kind: 'self' };
      const name = shape.kind === 'real' && this.sandbox.names.get(shape.value as object);
      if (name) return { kind: 'service', name };
      if (isCallable(shape))
        return { kind: 'function', result: once(() => this.resultOf([shape], self, key)) };
      const object = shape.kind === 'real' ? this.objectOf(shape) : shape;
      if (object.kind === 'resource') return object;
      if (object.kind === 'object' && [...object.members.values()].some(isPromiseOrFunction))
        return { kind: 'handle', members: this.members(object) };
    }
    return undefined;
  }

  private objectOf(real: Real): Shape {
    const value = real.value as object;
    if (hasMembers(memberOf(value, '$promise')))
      return { kind: 'resource', isList: Array.isArray(value) };
    const members = tagOf(value) === 'Object' ? this.sandbox.snapshots.membersOf(value) : [];
    const reads = members.map(({ key }) => [key, () => this.reader.member([real], key)] as const);
    return { kind: 'object', members: new Map(reads) };
  }

  private members(holder: Shape & { members?: Members }): OutlineMembers {
    const outlineOf = (key: string, shapes: Shapes): Outline | undefined => {
      if (hasKind(shapes, 'nothing', 'flag')) return undefined;
      const isEmpty =
        shapes.length > 0 && shapes.every(({ kind }) => kind === 'list' || kind === 'object');
      const empty = {
        kind: 'handle',
        isList: hasKind(shapes, 'list'),
        members: new Map(),
      } as const;
      return this.outline(shapes, [holder], key) ?? (isEmpty ? empty : undefined);
    };
    const members = [...(holder.members ?? [])].filter(([key]) => !key.startsWith('#'));
    return new Map(
      members.map(([key, read]) => [key, once(() => outlineOf(key, withoutLate(read())))]),
    );
  }
}

export const returnTypesOf = (sandbox: SandboxInjector): ReturnTypes => new ReturnTypes(sandbox);
