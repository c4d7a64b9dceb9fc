import type { NoInfer } from '../core/objects';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import { addStep, dropChain, run } from '../chain/chain';
import { requireName } from '../core/errors';
import type { Injector, Untyped } from '../core/types';
import { SUBJECT, type Policy } from '../isolation/policy';
import { requireInjector, requireSpec } from '../runner/specInjector';
import type { View } from '../view/createView';
import { checkOptions, type SubjectOptions } from './options';
import { SubjectPlan } from './SubjectPlan';

const CALL = 'mox.subject';

type Rendered =
  { kind: 'directive' | 'component' | 'page' } | { template: string } | { templateUrl: string };

/**
 * The return type of `subject` when the name has no declared type. It has the members of a `View`, and allows
 * any other property.
 */
export type UntypedSubject = View & Untyped;

/**
 * Ends the chain: builds the named part of the app with its dependencies mocked, and returns it. The result
 * is a service, a filter function or a controller. For a component, a directive or a route, it is a `View`.
 *
 * @example
 * const list = mox.module('shop').subject('OrderListController', { params: { page: '2' } });
 */
export function subject<Name extends keyof MoxServices>(
  name: Name,
  options?: SubjectOptions & { kind?: 'service' },
): MoxServices[Name];
export function subject<Controller = Untyped>(
  name: string,
  options: SubjectOptions<NoInfer<Controller>> & Rendered,
): View<Controller>;
export function subject<Subject = UntypedSubject>(
  name: string,
  options?: SubjectOptions,
): NoInfer<Subject>;
export function subject(name: string, options: unknown = {}): unknown {
  return prepareSubject(name, options, { policy: SUBJECT }).build();
}

/** Ends the chain and makes the injector, but leaves building the subject to the returned `build`. */
export function prepareSubject(
  name: string,
  options: unknown,
  { policy, entersAnyRoute }: { policy: Policy; entersAnyRoute?: boolean },
): { injector: Injector; sandbox: SandboxInjector; build: () => unknown } {
  let plan: SubjectPlan;
  try {
    plan = new SubjectPlan(
      requireName(CALL, name, 'the name of the subject'),
      checkOptions(CALL, options),
      entersAnyRoute,
    );
    requireSpec(CALL);
  } catch (error) {
    dropChain();
    throw error;
  }
  addStep(CALL, () => ({
    addTo(chain) {
      chain.unit = plan;
      chain.policy = policy;
      chain.skipsAllRunBlocks = chain.mocksRouting = true;
    },
  }));
  run();
  const injector = requireInjector(CALL);
  return { injector, sandbox: plan.sandbox, build: () => plan.build(injector) };
}
