import once from 'lodash-es/once';
import { getOrCreate } from '../../core/objects';

/** How much may be put on an object out of sight. */
export enum Doubt {
  None,
  /** A template that can't be seen may add data, but no function. */
  Data,
  /** It has been handed to code that can't be seen. */
  Escaped,
  /** It takes names that can't be listed, from a mixin or by a computed key. */
  Mixed,
}

/** The names on a scope, a controller or a service. */
export class MemberSet {
  /** What is assigned, each with the controllers or services that it is. An `undefined` among them is any other value. */
  readonly names = new Map<string, (MemberSet | undefined)[]>();
  /** Bindings and methods, which are there without being assigned. */
  readonly declared = new Set<string>();
  /** Others whose names end up on this one too. */
  readonly parts = new Set<MemberSet>();
  /** The controllers among its values, each with its name. */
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

  /** Undefined if it has no such name. */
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

  /** `list`, kept. Only a rule may call it, since the model has then stopped changing. */
  readonly finalList = once(() => this.list());

  /** This one and all its parts. */
  whole(): MemberSet[] {
    if (this.parts.size === 0) return [this];
    const all = new Set<MemberSet>([this]);
    for (const { parts } of all) for (const part of parts) all.add(part);
    return [...all];
  }
}
