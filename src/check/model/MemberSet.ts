import once from 'lodash-es/once';
import { getOrCreate } from '../../core/objects';

/** How much code that the check can't see may have added to an object. */
export enum Doubt {
  None,
  /** A template that can't be read may add data, but no function. */
  Data,
  /** The object has been passed to code that can't be read. */
  Escaped,
  /** The object gets names that can't be listed, from a mixin or by a computed key. */
  Mixed,
}

/** The names on a scope, a controller or a service. */
export class MemberSet {
  /**
   * The assigned names, each with the controllers or services that it may hold. `undefined` stands for any
   * other value.
   */
  readonly names = new Map<string, (MemberSet | undefined)[]>();
  /** Bindings and methods, which are there without being assigned. */
  readonly declared = new Set<string>();
  /** Other sets whose names also end up on this object. */
  readonly parts = new Set<MemberSet>();
  /** The controllers that this object holds, each with its alias. */
  readonly aliases: [string, MemberSet][] = [];
  private ownDoubt = Doubt.None;
  /** Whether other directives get hold of it through `require`. */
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
    return Math.max(...this.whole().map(({ ownDoubt }) => ownDoubt));
  }

  /** Returns undefined if the object has no such name. */
  valuesOf(name: string): (MemberSet | undefined)[] | undefined {
    const values = this.whole().flatMap(
      (one) => one.names.get(name) ?? (one.declared.has(name) ? [undefined] : []),
    );
    return values.length > 0 ? values : undefined;
  }

  assigns(name: string): boolean {
    return this.whole().some(({ names }) => names.has(name));
  }

  list(): string[] {
    return this.whole().flatMap(({ names, declared }) => [...names.keys(), ...declared]);
  }

  /** The cached result of `list`. Only a rule may call it, because the model has stopped changing by then. */
  readonly finalList = once(() => this.list());

  /** This set and all its parts. */
  whole(): MemberSet[] {
    if (this.parts.size === 0) return [this];
    const all = new Set<MemberSet>([this]);
    for (const { parts } of all) for (const part of parts) all.add(part);
    return [...all];
  }
}
