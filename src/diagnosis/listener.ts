// The code that builds a subject reports here what it has given that subject, so that a later failure can be
// traced to a missing input. Outside isolation there is no log, and these calls do nothing.
import type { IDirective } from 'angular';
import { currentLog, type BuildLog, type Origin } from './BuildLog';

const record = (facts: Partial<BuildLog>): void => void Object.assign(currentLog() ?? {}, facts);

/** Records how a spec supplies this object, so that advice on one of its members names the right option. */
export const noteOrigin = (value: object, origin: Origin): void =>
  void currentLog()?.origins.set(value, origin);

/** Records the `kind` that advice must repeat, because several units have the subject's name. */
export const noteKind = (kind: string | undefined): void => record({ kind });

export const noteRoute = (route: BuildLog['route']): void => record({ route });

export const noteParentScopes = (count: number): void => record({ parentScopes: count });

/** A controller that is built without a component declares no bindings, so any of its members may be one. */
export const noteAnyBinding = (takesAnyBinding: boolean): void => record({ takesAnyBinding });

/** `bindings` says for each binding whether it is left out. `omittedCallbacks` are the `&` bindings that are. */
export function noteMount(
  directive: IDirective,
  bindings: [name: string, isLeftOut: boolean][],
  omittedCallbacks: string[],
): void {
  record({ mounted: directive, omittedCallbacks });
  for (const [name, isLeftOut] of bindings) currentLog()?.bindings.set(name, isLeftOut);
}

/** Records that a local is an empty object, although its controller reads these members of it. */
export const noteEmptyLocal = (name: string, members: string[]): void =>
  void currentLog()?.emptyLocals.set(name, members);

export const noteLocalUsedAsList = (name: string): void => record({ localTakenForList: name });

/** Records that the sandbox couldn't build a service, so that its mock may lack members. */
export const noteUnbuilt = (name: string, error: unknown): void =>
  void currentLog()?.unbuilt.set(name, error);
