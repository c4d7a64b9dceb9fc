import { copyData } from '../core/copyData';
import { moxError } from '../core/errors';
import {
  defineLazy,
  defineLazyAccessor,
  getOrCreate,
  hasMembers,
  hasOwn,
  isFunction,
  isRecord,
  isThenable,
  tagOf,
  type Bag,
} from '../core/objects';
import type { Injector } from '../core/types';
import { unresolvedPromise } from '../mocks/promises';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import { tryInSandbox } from '../app/sandbox/runInSandbox';
import { returnTypesOf } from '../app/results/ReturnTypes';
import type { MemberPath } from '../app/results/tryRoute';
import { standInFake } from '../mocks/standIn';
import { openMocks } from '../mocks/applyResults';
import { membersOf } from '../app/members';
import { mockFunction, spyOnMembers } from '../mocks/mockFunction';
import type { MockStyle } from '../mocks/MockStyle';
import { createSpy } from '../mocks/spies';

const DATA_TAGS = ['Date', 'RegExp', 'Map', 'Set'];

// Of the objects that were built in the sandbox. They last, so each is looked over once a run.
const knownToBeData = new WeakMap<object, boolean>();

function holdsFunction(value: unknown, seen = new Set<unknown>()): boolean {
  if (isFunction(value)) return true;
  if (!hasMembers(value) || seen.has(value) || DATA_TAGS.includes(tagOf(value))) return false;
  seen.add(value);
  return membersOf(value).some((member) => holdsFunction(member.value, seen));
}

export const isOnlyData = (value: unknown): boolean =>
  !hasMembers(value) || getOrCreate(knownToBeData, value, () => !holdsFunction(value));

const gotten = new WeakMap<object, Map<string, { value: unknown }>>();

/** What a real getter gives, asked once a run. */
function readGetter(real: object, key: string): unknown {
  const values = getOrCreate(gotten, real, () => new Map());
  return getOrCreate(values, key, () => ({ value: tryInSandbox(() => (real as Bag)[key]) })).value;
}

/** Makes one injector's mocks from the real services that were built in the sandbox, and never changes those. */
export class AutoMocker {
  private readonly made = new Map<object, unknown>();

  /** The mocks whose methods return stand-ins. */
  private readonly standingIn: string[] = [];

  private readonly style: MockStyle = {
    createSpy: (label) =>
      createSpy(label, function () {
        const [name] = label.split('.');
        const hint = `Use keep('${name}') for the real one, or mockServices('${name}') for spies on it.`;
        throw moxError(
          'mox.isolate',
          `${label} can't call through: the real ${name} was never built.`,
          hint,
        );
      }),
    addData: (mock, real, { key, enumerable, isAccessor, value }, label) => {
      const read = (): unknown => (isAccessor ? readGetter(real, key) : value);
      (isAccessor ? defineLazyAccessor : defineLazy)(
        mock,
        key,
        () => this.imitateMember(read(), label),
        enumerable,
      );
    },
    leavesActionsPending: true,
    defaultResult: (real, label, owner) => {
      const route = this.routeTo(label);
      const resultOf = route && this.sandbox.once(returnTypesOf).ofMethod(route, real, owner?.real);
      return resultOf && standInFake(label, resultOf, owner?.mock);
    },
    instanceMembers: (label, args) => {
      const route = this.routeTo(label);
      const outline = route && this.sandbox.once(returnTypesOf).ofInstance(route)(args);
      return outline?.kind === 'handle' ? outline.members : undefined;
    },
  };

  constructor(
    private readonly sandbox: SandboxInjector,
    private readonly injector: Injector,
  ) {}

  mockOf(name: string, standsIn: boolean): unknown {
    if (standsIn) this.standingIn.unshift(name);
    const learnt = this.sandbox.learn(name);
    if (!('failure' in learnt)) return this.completed(learnt.real, name);
    // With nothing to go by, it may be called, or have methods called on it.
    const mock = (
      hasMembers(learnt.real) ? this.imitate(learnt.real, name) : createSpy(name)
    ) as object;
    openMocks.add(mock);
    return mock;
  }

  private routeTo(label: string): MemberPath | undefined {
    const service = this.standingIn.find((name) => `${label}.`.startsWith(`${name}.`));
    if (service === undefined) return undefined;
    return { service, steps: label.slice(service.length).split('.').slice(1) };
  }

  /** A service may be one that already has a mock, to which it has since added methods. */
  private completed(real: unknown, label: string): unknown {
    const isKnown = this.made.has(real as object);
    const mock = this.imitate(real, label);
    if (
      isKnown &&
      isRecord(real) &&
      isRecord(mock) &&
      !isThenable(real) &&
      tagOf(real) === 'Object'
    ) {
      const added = this.sandbox.membersOf(real).filter(({ key }) => !hasOwn(mock, key));
      spyOnMembers(mock, real, label, this.style, added);
    }
    return mock;
  }

  /** A service that the real one holds stands for that service in the spec's injector. */
  private imitateMember(real: unknown, label: string): unknown {
    const name = hasMembers(real) && !this.made.has(real) && this.sandbox.names.get(real);
    return name ? this.injector.get(name) : this.imitate(real, label);
  }

  private imitate(real: unknown, label: string): unknown {
    if (!hasMembers(real)) return real;
    if (this.made.has(real)) return this.made.get(real);
    const mock = this.shell(real, label);
    this.made.set(real, mock);
    if (Array.isArray(real) && Array.isArray(mock)) {
      real.forEach((item, at) => (mock[at] = this.imitateMember(item, `${label}.${at}`)));
      const named = membersOf(real).filter(({ key }) => key !== 'length' && !/^\d+$/.test(key));
      spyOnMembers(mock, real, label, this.style, named);
    }
    return mock;
  }

  private shell(real: Bag, label: string): unknown {
    if (isFunction(real)) return mockFunction(real, label, this.style);
    if (Array.isArray(real)) return [];
    if (DATA_TAGS.includes(tagOf(real))) return copyData(real);
    const members = this.sandbox.membersOf(real);
    // The real one belongs to an injector that is never digested.
    if (members.some(({ key }) => key === 'then') && isThenable(real)) return unresolvedPromise();
    const mock =
      tagOf(real) === 'Object' ? (Object.create(Object.getPrototypeOf(real) as object) as Bag) : {};
    spyOnMembers(mock, real, label, this.style, members);
    return mock;
  }
}
