import type { IScope } from 'angular';
import { requireName, requireOptions } from '../../core/errors';
import type { NoInfer } from '../../core/objects';
import type { Untyped } from '../../core/types';
import { service } from '../../runner/specInjector';
import type { Bindings, View } from '../createView';
import { wrap } from '../find';
import { linkOnStage } from '../linkOnStage';
import { createNestedScope } from '../scopes';
import { createStage } from '../stage';
import { HOLDER } from './BoundValues';
import { createHost, type HostOptions } from './createHost';
import { MountedDirective } from './MountedDirective';
import { placeAmongParents } from './parents';

export interface MountOptions<Controller = Untyped> extends HostOptions {
  /**
   * The bindings, keyed by their names on the controller. For an `&` binding, pass a function, which receives
   * the object of locals. An omitted `&` binding gets a spy.
   */
  bindings?: Bindings<Controller>;
  /** Values for the outer scope. */
  scope?: object;
}

const CALL = 'mox.mount';
export const MOUNT_OPTIONS = ['bindings', 'transclude', 'require', 'attrs', 'scope', 'tag'];

/**
 * Renders a component or directive with the given bindings, and runs its life-cycle hooks, such as `$onInit`.
 *
 * @example
 * const view = mox.mount('patientCard', { bindings: { patient } });
 * view.click('.discharge');
 * expect(view.ctrl.onDischarge).toHaveBeenCalled();
 */
export function mount<Controller = Untyped>(
  written: string,
  options: MountOptions<NoInfer<Controller>> = {},
): View<Controller> {
  requireOptions(CALL, options, MOUNT_OPTIONS);
  return mountDirective(CALL, requireName(CALL, written), options as object)
    .view as View<Controller>;
}

/** Mounts a directive, and returns its view and the directive's own scope. */
export function mountDirective(
  call: string,
  written: string,
  options: MountOptions & { parentScopes?: number },
): { view: View; scope: IScope } {
  const mounted = new MountedDirective(call, written);
  const { name, directive, bindings, bound } = mounted;
  const host = createHost(call, name, directive, bindings, options);
  mounted.wire(host, options.bindings ?? {});

  const outerScope = createNestedScope(
    { ...options.scope, [HOLDER]: bound.values },
    options.parentScopes,
  );
  const stage = createStage(call, true);
  const anchor = linkOnStage(call, name, stage, outerScope, () => {
    placeAmongParents(host, stage.container, outerScope, directive, options.require);
    return service(call, '$compile')(wrap([host]))(outerScope);
  });
  return mounted.toView(anchor, stage, outerScope);
}
