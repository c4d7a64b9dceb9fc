import type { MemberSet } from './MemberSet';

/** The controllers and services that a name may hold. `undefined` stands for any other value. */
export type Values = (MemberSet | undefined)[];

/** A scope as the templates' text describes it. A template that is used in several places has several parents. */
export class Scope {
  /** Tests for names that unreadable code may have put here. They are used only when nothing else has the name. */
  readonly maybe: ((name: string) => boolean)[] = [];

  constructor(
    readonly members: MemberSet[],
    readonly parents: Scope[] = [],
    /** False where the model can't tell which scope this is, or all that it holds. Such a scope gives no error. */
    readonly isKnown = true,
  ) {}

  /**
   * Looks a name up along each chain of parents. Returns what the nearest scope holds under it, and whether
   * all scopes on the way are known.
   */
  lookUp(name: string): { values?: Values; isKnown: boolean } {
    const found: Values = [];
    let isKnown = true;
    const scopes = new Set<Scope>([this]);
    for (const scope of scopes) {
      const own = scope.members.flatMap((members) => members.valuesOf(name) ?? []);
      found.push(...own);
      // Members of a plain value aren't checked, so the other chains of parents don't matter.
      if (own.includes(undefined)) break;
      if (own.length > 0) continue;
      isKnown &&= scope.isKnown;
      for (const parent of scope.parents) scopes.add(parent);
    }
    return { values: found.length > 0 ? found : undefined, isKnown };
  }

  valuesOf(name: string): Values | undefined {
    return this.lookUp(name).values;
  }

  /** This scope and all its ancestors, the nearest first. */
  line(): Scope[] {
    const scopes = new Set<Scope>([this]);
    for (const { parents } of scopes) for (const parent of parents) scopes.add(parent);
    return [...scopes];
  }

  /** The controllers that this scope and those above it have, each with its alias. */
  controllers(): [alias: string, MemberSet][] {
    return this.line().flatMap(({ members }) =>
      members.flatMap((one) => one.whole().flatMap(({ aliases }) => aliases)),
    );
  }
}
