import type { Holder } from './Holder';

/** A scope as the templates' text describes it. A template that is used in several places has several parents. */
export class Scope {
  /** Names that something out of sight may have put here. They are asked for only when nothing else has the name. */
  readonly maybe: ((name: string) => boolean)[] = [];

  constructor(
    readonly holders: Holder[],
    readonly parents: Scope[] = [],
  ) {}

  /** What the nearest scope that has the name holds under it, on each way up. Undefined if none has it. */
  valuesOf(name: string): (Holder | undefined)[] | undefined {
    const found: (Holder | undefined)[] = [];
    const scopes = new Set<Scope>([this]);
    for (const scope of scopes) {
      const own = scope.holders.flatMap((holder) => holder.valuesOf(name) ?? []);
      found.push(...own);
      // No member of a plain value is checked, so the other ways up don't matter.
      if (own.includes(undefined)) break;
      if (own.length === 0) for (const parent of scope.parents) scopes.add(parent);
    }
    return found.length > 0 ? found : undefined;
  }

  /** This one and all above it, the nearest first. */
  line(): Scope[] {
    const scopes = new Set<Scope>([this]);
    for (const { parents } of scopes) for (const parent of parents) scopes.add(parent);
    return [...scopes];
  }
}
