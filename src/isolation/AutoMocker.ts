import partition from 'lodash-es/partition';
import { DATA_TAGS, isBrowserObject } from '../app/sandbox/Snapshots';
import type { Outline } from '../app/source/Outline';
import { returnTypesOf } from '../app/source/ReturnTypes';
import { sampleOf } from '../app/source/sampleOf';
import { copyData } from '../core/copyData';
import { moxError } from '../core/errors';
import {
  defineLazy,
  defineLazyAccessor,
  getOrCreate,
  hasMembers,
  isFunction,
  isThenable,
  tagOf,
  type Bag,
} from '../core/objects';
import type { Injector } from '../core/types';
import { unresolvedPromise } from '../mocks/promises';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import type { StandIns } from '../mocks/StandIns';
import { openMocks } from '../mocks/applyResults';
import { membersOf } from '../app/members';
import { mockFunction, spyOnMembers } from '../mocks/mockFunction';
import type { MockStyle } from '../mocks/MockStyle';
import { createSpy } from '../mocks/spies';

// Caches the results of `isOnlyData`. The cache is shared by all specs, because they all inspect the same real
// services.
const knownToBeData = new WeakMap<object, boolean>();

function holdsFunction(value: unknown, seen = new Set<unknown>()): boolean {
  if (isFunction(value)) return true;
  if (!hasMembers(value) || seen.has(value) || DATA_TAGS.includes(tagOf(value))) return false;
  seen.add(value);
  return membersOf(value).some((member) => holdsFunction(member.value, seen));
}

export const isOnlyData = (value: unknown): boolean =>
  !hasMembers(value) || getOrCreate(knownToBeData, value, () => !holdsFunction(value));

/**
 * Creates the mocks for one spec's injector, modelled on the real services in the sandbox injector. The real
 * services are never changed.
 */
export class AutoMocker {
  private readonly made = new Map<object, unknown>();

  /**
   * The mocked services, the latest first. `standsIn` says that the service's spies return default values,
   * such as pending promises, instead of `undefined`.
   */
  private readonly services: { name: string; standsIn: boolean }[] = [];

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
      const read = (): unknown => {
        if (!isAccessor || value !== undefined) return value;
        if (isBrowserObject(real)) return (real as Bag)[key];
        // A getter with side effects is not called, so its result is inferred from its source.
        const service = this.serviceOf(label)?.name;
        return sampleOf(this.sandbox.reader.member([{ kind: 'real', value: real, service }], key));
      };
      (isAccessor ? defineLazyAccessor : defineLazy)(
        mock,
        key,
        () => this.imitateMember(read(), label),
        enumerable,
      );
    },
    membersOf: (real) => this.sandbox.snapshots.membersOf(real),
    leavesActionsPending: true,
    defaultResult: (real, label, owner) => {
      const { name = '', standsIn } = this.serviceOf(label) ?? {};
      const resultOf = (): Outline | undefined =>
        this.sandbox.once(returnTypesOf).ofMethod(name, owner?.real ?? real, owner?.key);
      return standsIn ? this.standIns.fake(label, resultOf, owner?.mock) : undefined;
    },
    completeInstance: (instance, real, label, args) => {
      const { name = '', standsIn } = this.serviceOf(label) ?? {};
      const members = standsIn && this.sandbox.once(returnTypesOf).ofInstance(name, real, args);
      if (members) this.standIns.addTo(instance, members, `new ${label}`);
    },
  };

  constructor(
    private readonly sandbox: SandboxInjector,
    private readonly injector: Injector,
    private readonly standIns: StandIns,
  ) {}

  mockOf(name: string, standsIn: boolean): unknown {
    this.services.unshift({ name, standsIn });
    const learnt = this.sandbox.learn(name);
    if (!('failure' in learnt)) return this.completed(learnt.real, name);
    // The real service couldn't be built. If nothing is known about its members either, the mock is a spy, so
    // that it can serve as both a function and an object.
    const mock = (
      hasMembers(learnt.real) ? this.imitate(learnt.real, name) : createSpy(name)
    ) as object;
    openMocks.add(mock);
    return mock;
  }

  private serviceOf(label: string): { name: string; standsIn: boolean } | undefined {
    return this.services.find(({ name }) => `${label}.`.startsWith(`${name}.`));
  }

  /**
   * Mocks a service. A factory may add methods to another service's object and return that object. The two
   * services then share one mock, which also gets spies for the added methods.
   */
  private completed(real: unknown, label: string): unknown {
    const mock = this.imitate(real, label);
    if (hasMembers(mock) && !isThenable(mock)) {
      const added = this.sandbox.additions.get(label)?.filter(({ key }) => !(key in mock));
      if (added) spyOnMembers(mock, real as object, label, this.style, added);
    }
    return mock;
  }

  /**
   * Mocks a property of a service. If the property holds another service, that service is fetched from the
   * spec's injector instead.
   */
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
      const members = this.style.membersOf(real).filter(({ key }) => key !== 'length');
      const [items, named] = partition(members, ({ key }) => /^\d+$/.test(key));
      for (const { key, value } of items)
        mock[Number(key)] = this.imitateMember(value, `${label}.${key}`);
      spyOnMembers(mock, real, label, this.style, named);
    } else if (mock instanceof Map || mock instanceof Set) this.fill(mock, real, label);
    return mock;
  }

  /**
   * Copies the entries of a real Map or Set into its mock. The entries are mocked too, because they may hold
   * functions.
   */
  private fill(mock: Map<unknown, unknown> | Set<unknown>, real: object, label: string): void {
    const entries = (this.sandbox.snapshots.dataOf(real) as Map<unknown, unknown>).entries();
    [...entries].forEach(([key, value], at) => {
      const imitate = (one: unknown): unknown =>
        this.imitateMember(one, `${label}.${typeof key === 'string' ? key : at}`);
      if (mock instanceof Map) mock.set(imitate(key), imitate(value));
      else mock.add(imitate(value));
    });
  }

  private shell(real: Bag, label: string): unknown {
    if (isFunction(real)) return mockFunction(real, label, this.style);
    if (Array.isArray(real)) return [];
    if (tagOf(real) === 'Map') return new Map();
    if (tagOf(real) === 'Set') return new Set();
    if (DATA_TAGS.includes(tagOf(real))) return copyData(this.sandbox.snapshots.dataOf(real));
    const members = this.style.membersOf(real);
    // The mock is a new pending promise. The real promise can't be reused, because it comes from the sandbox
    // injector, which never runs a digest.
    if (members.some(({ key }) => key === 'then') && isThenable(real)) return unresolvedPromise();
    const mock =
      tagOf(real) === 'Object' ? (Object.create(Object.getPrototypeOf(real) as object) as Bag) : {};
    spyOnMembers(mock, real, label, this.style, members);
    return mock;
  }
}
