// These functions record the inputs that the code under test was given, so that a failure can be traced to a
// missing input. They do nothing unless `mox.isolate` or `mox.subject` is in use.
import type { IDirective } from 'angular';
import { currentLog, type BuildLog, type Origin } from './BuildLog';

const record = (facts: Partial<BuildLog>): void => void Object.assign(currentLog() ?? {}, facts);

/** Records which option supplies this object, so that advice about a missing property names the right option. */
export const noteOrigin = (value: object, origin: Origin): void =>
  void currentLog()?.origins.set(value, origin);

/** Records the subject's `kind`. Suggested `mox.subject` calls must include it if the subject's name is ambiguous. */
export const noteKind = (kind: string | undefined): void => record({ kind });

export const noteRoute = (route: BuildLog['route']): void => record({ route });

export const noteParentScopes = (count: number): void => record({ parentScopes: count });

/**
 * Records whether any property of the controller could be a binding. That is the case when a controller is
 * built without the component that declares its bindings.
 */
export const noteAnyBinding = (takesAnyBinding: boolean): void => record({ takesAnyBinding });

/**
 * Records the directive that is being mounted, and which of its bindings the spec left out.
 * `omittedCallbacks` lists the omitted `&` bindings.
 */
export function noteMount(
  directive: IDirective,
  bindings: [name: string, isLeftOut: boolean][],
  omittedCallbacks: string[],
): void {
  record({ mounted: directive, omittedCallbacks });
  for (const [name, isLeftOut] of bindings) currentLog()?.bindings.set(name, isLeftOut);
}

/** Records that a local was filled in with an empty object, and which properties the controller reads from it. */
export const noteEmptyLocal = (name: string, members: string[]): void =>
  void currentLog()?.emptyLocals.set(name, members);

export const noteLocalUsedAsList = (name: string): void => record({ localTakenForList: name });

/** Records that the sandbox injector couldn't build a service. The service's mock may therefore lack members. */
export const noteUnbuilt = (name: string, error: unknown): void =>
  void currentLog()?.unbuilt.set(name, error);
