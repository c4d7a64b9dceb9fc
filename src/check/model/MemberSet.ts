import once from 'lodash-es/once';
import { getOrCreate } from '../../core/objects';

/**
 * How likely it is that an object has members that static analysis can't see. The values go from least to
 * most likely.
 */
export enum Doubt {
  None,
  /** A template that couldn't be read may add data to the object, as `ng-model` does, but not a function. */
  Data,
  /** The object is passed to code that can't be analysed, which may add anything. */
  Escaped,
  /** The object certainly gets members with unknown names, from a mixin or from `scope[key] = …`. */
  Mixed,
}

/** The names of the members of a scope, a controller or a service. */
export class MemberSet {
  /**
   * For each member that the code assigns, lists the values that the member may have. A controller or a
   * service is represented by its `MemberSet`, and any other value by `undefined`.
   */
  readonly names = new Map<string, (MemberSet | undefined)[]>();
  /** The names that exist without an assignment, such as bindings and prototype methods. */
  readonly declared = new Set<string>();
  /** Other `MemberSet`s that this set includes, such as the members that a base class assigns. */
  readonly parts = new Set<MemberSet>();
  /** For a scope: the controllers that are published on it, each with its alias, such as `vm`. */
  readonly aliases: [string, MemberSet][] = [];
  private ownDoubt = Doubt.None;
  /** Whether another directive can reach this controller through `require`, and so add members to it. */
  isRequired = false;

  constructor(
    readonly label = '',
    readonly kind: 'scope' | 'controller' | 'service' = 'scope',
  ) {}

  add(name: string, value?: MemberSet): this {
    const values = getOrCreate(this.names, name, () => []);
    if (values.includes(value)) return this;
    values.push(value);
    if (value?.kind === 'controller') this.aliases.push([name, value]);
    return this;
  }

  raise(doubt: Doubt): this {
    this.ownDoubt = Math.max(this.ownDoubt, doubt);
    return this;
  }

  get doubt(): Doubt {
    return Math.max(...this.withParts().map(({ ownDoubt }) => ownDoubt));
  }

  /** Returns what a name may refer to, or undefined if the object has no such member. */
  valuesOf(name: string): (MemberSet | undefined)[] | undefined {
    const values = this.withParts().flatMap(
      (one) => one.names.get(name) ?? (one.declared.has(name) ? [undefined] : []),
    );
    return values.length > 0 ? values : undefined;
  }

  assigns(name: string): boolean {
    return this.withParts().some(({ names }) => names.has(name));
  }

  list(): string[] {
    return this.withParts().flatMap(({ names, declared }) => [...names.keys(), ...declared]);
  }

  /** A cached `list()`. Only rules may call it, because names are still being added until the rules run. */
  readonly finalList = once(() => this.list());

  /** Returns this set, its `parts`, their parts, and so on. */
  withParts(): MemberSet[] {
    if (this.parts.size === 0) return [this];
    const all = new Set<MemberSet>([this]);
    for (const { parts } of all) for (const part of parts) all.add(part);
    return [...all];
  }
}
