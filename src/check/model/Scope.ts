import type { MemberSet } from './MemberSet';

/** The controllers and services that a name may refer to. `undefined` stands for any other value. */
export type PossibleValues = (MemberSet | undefined)[];

/**
 * A static model of an AngularJS scope. It may have several parents, because a template may be used
 * in several places.
 */
export class Scope {
  /**
   * Predicates that say whether a name might be on this scope, for example because a directive may put it
   * there. If one returns true, the name is not reported as missing.
   */
  readonly mayHave: ((name: string) => boolean)[] = [];

  constructor(
    readonly members: MemberSet[],
    readonly parents: Scope[] = [],
    /**
     * False if it is unclear which scope this is at run time. A name that is missing from such a
     * scope is at most a warning.
     */
    readonly isKnown = true,
  ) {}

  /**
   * Looks a name up in this scope and its ancestors, and returns what the name may refer to. `isKnown` is
   * false if the search reached a scope whose identity at run time is unclear.
   */
  lookUp(name: string): { values?: PossibleValues; isKnown: boolean } {
    const found: PossibleValues = [];
    let isKnown = true;
    const scopes = new Set<Scope>([this]);
    for (const scope of scopes) {
      const own = scope.members.flatMap((members) => members.valuesOf(name) ?? []);
      found.push(...own);
      // `undefined` stands for a value that isn't a known controller or service. Nothing can be checked on such
      // a value, so the search stops.
      if (own.includes(undefined)) break;
      if (own.length > 0) continue;
      isKnown &&= scope.isKnown;
      for (const parent of scope.parents) scopes.add(parent);
    }
    return { values: found.length > 0 ? found : undefined, isKnown };
  }

  valuesOf(name: string): PossibleValues | undefined {
    return this.lookUp(name).values;
  }

  /** Returns this scope and all its ancestors, the nearest first. */
  withAncestors(): Scope[] {
    const scopes = new Set<Scope>([this]);
    for (const { parents } of scopes) for (const parent of parents) scopes.add(parent);
    return [...scopes];
  }

  /** Returns the controllers on this scope and its ancestors, each with its alias, such as `vm`. */
  controllers(): [alias: string, MemberSet][] {
    return this.withAncestors().flatMap(({ members }) =>
      members.flatMap((one) => one.withParts().flatMap(({ aliases }) => aliases)),
    );
  }
}
