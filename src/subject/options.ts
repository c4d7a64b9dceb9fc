import { moxError, requireName, requireOptions, suggest, wrongArgument } from '../core/errors';
import { isRecord, type Bag } from '../core/objects';
import type { Untyped } from '../core/types';
import { MOUNT_OPTIONS, type MountOptions } from '../view/mount/mount';

const KINDS = ['service', 'filter', 'controller', 'directive', 'component', 'page'] as const;
export type Kind = (typeof KINDS)[number];

export interface SubjectOptions<Controller = Untyped> extends MountOptions<Controller> {
  /** Says what to build if the name is ambiguous, as when a service and a directive share it. */
  kind?: Kind;
  /** The locals to inject into the controller, which in the app come from a route's `resolve` or from a dialog. */
  locals?: object;
  /** The values of `$stateParams` and `$routeParams`. */
  params?: object;
  /** Properties to set on `$rootScope`, such as those that the app's run blocks normally set. */
  rootScope?: object;
  /** How many empty scopes lie between the root scope and the subject's, for code that climbs `$parent`. */
  parentScopes?: number;
  /** The HTML to render with the controller under test. For a route, it replaces the route's own template. */
  template?: string;
  templateUrl?: string;
}

const MOST_PARENTS = 100;

const FOR_ALL = ['kind', 'params', 'rootScope'];
const FOR_CONTROLLERS = ['locals', 'scope', 'bindings', 'template', 'templateUrl', 'parentScopes'];

const OPTIONS: Record<Kind, string[]> = {
  service: [],
  filter: [],
  controller: FOR_CONTROLLERS,
  page: FOR_CONTROLLERS,
  directive: [...MOUNT_OPTIONS, 'parentScopes'],
  component: [...MOUNT_OPTIONS, 'parentScopes'],
};

export function checkOptions(call: string, given: unknown): SubjectOptions {
  const options = requireOptions(call, given, [
    ...new Set([...FOR_ALL, ...FOR_CONTROLLERS, ...MOUNT_OPTIONS]),
  ]);
  const { kind, template, templateUrl, parentScopes = 0 } = options;
  if (
    !Number.isInteger(parentScopes) ||
    Number(parentScopes) < 0 ||
    Number(parentScopes) > MOST_PARENTS
  )
    throw wrongArgument(
      call,
      `a whole number up to ${MOST_PARENTS} as "parentScopes"`,
      parentScopes,
    );
  if (kind !== undefined && !KINDS.includes(kind as Kind))
    throw moxError(
      call,
      `there is no kind "${String(kind)}".${suggest(String(kind), KINDS, 'Kinds')}`,
    );
  for (const key of ['locals', 'params', 'scope', 'rootScope', 'bindings']) {
    if (options[key] !== undefined && !isRecord(options[key]))
      throw wrongArgument(call, `an object as "${key}"`, options[key]);
  }
  if (template !== undefined && typeof template !== 'string')
    throw wrongArgument(call, 'HTML as "template"', template);
  if (templateUrl !== undefined) requireName(call, templateUrl, 'a path as "templateUrl"');
  if (template !== undefined && templateUrl !== undefined)
    throw moxError(call, 'it was given both "template" and "templateUrl". Leave one out.');
  return options;
}

export const optionsOf = (kind: Kind): string[] => [...FOR_ALL, ...OPTIONS[kind]];

/**
 * Throws if an option doesn't apply to this `kind`, such as `bindings` for a service. Ignoring the option
 * would hide a mistake in the spec.
 */
export function refuseInapplicableOptions(
  call: string,
  name: string,
  kind: Kind,
  options: SubjectOptions,
): void {
  const known = optionsOf(kind);
  const idle = Object.keys(options).find(
    (key) => !known.includes(key) && (options as Bag)[key] !== undefined,
  );
  if (idle)
    throw moxError(
      call,
      `${name} is a ${kind}, which takes no "${idle}".`,
      `Its options: ${known.join(', ')}`,
    );
}
