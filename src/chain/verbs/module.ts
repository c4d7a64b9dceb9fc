import { wrongArgument } from '../../core/errors';
import { isFunction, isRecord, type AnyFunction, type Bag } from '../../core/objects';
import type { Provide } from '../../core/types';
import { phase } from '../../runner/specInjector';
import { annotator } from '../../app/dependenciesOf';
import { requireSome, type Step } from '../Step';
import type { Plan } from '../Plan';

/** A module's name, a config function (annotated or not), or an object of values to provide. */
export type ModuleSource = string | AnyFunction | readonly (string | AnyFunction)[] | object;

const CALL = 'mox.module';

const provideValues = (values: Bag): unknown => [
  '$provide',
  ($provide: Provide) => {
    for (const [name, value] of Object.entries(values)) $provide.value(name, value);
  },
];

export function toModules(source: unknown, call = CALL): unknown[] {
  if (Array.isArray(source)) {
    return isFunction(source[source.length - 1])
      ? [source]
      : source.flatMap((one) => toModules(one, call));
  }
  if (isRecord(source)) return [provideValues(source)];
  if (isFunction(source) || (typeof source === 'string' && source !== '')) return [source];
  throw wrongArgument(call, 'a module name, a config function or an object of values', source);
}

export function module(...sources: ModuleSource[]): Step {
  const modules = requireSome(
    CALL,
    sources.flatMap((one) => toModules(one)),
    'the name of a module',
  );
  // The marker is an empty config block that holds these modules' position in angular-mocks' list. That keeps
  // their load order relative to plain `module()` calls.
  const marker = [(): void => undefined];
  if (phase() === 'before the injector') angular.mock.module(marker);
  return { addTo: (plan) => plan.modules.set(marker, modules) };
}

/**
 * Replaces each marker in angular-mocks' list (`listed`) with the modules that it stands for. Any of the
 * chain's modules that have no marker in the list are added at the end.
 */
export function placeModules(plan: Plan, listed: unknown[]): unknown[] {
  const unplaced = [...plan.modules.keys()].filter((marker) => !listed.includes(marker));
  const modules = [...listed, ...unplaced].flatMap((entry) => plan.modules.get(entry) ?? [entry]);
  // The spec's config functions are annotated here, as angular-mocks does, so that `strictDi` accepts them.
  for (const entry of modules) if (isFunction(entry)) annotator().$$annotate(entry);
  return modules;
}
