import {
  isFunction,
  isObject,
  isPlainObject,
  noop,
  tagOf,
  type Bag,
  type Callable,
} from '../../core/objects';
import type { SandboxInjector } from '../sandbox/SandboxInjector';
import { textOf } from '../source/Source';

/** The way from a service to a value: members to read, and calls to make. */
export interface MemberPath {
  service: string;
  steps: (string | { args: unknown[]; isNew?: boolean })[];
}

export const extended = (route: MemberPath, step: MemberPath['steps'][number]): MemberPath => ({
  ...route,
  steps: [...route.steps, step],
});

const DEEPEST = 3;
const MOST_ITEMS = 20;

/** An argument without any way back to the spec: real code must not call or change what it was given. */
export function harmless(value: unknown, depth = 0): unknown {
  if (isFunction(value)) return () => undefined;
  if (!isObject(value)) return typeof value === 'bigint' ? Number(value) : value;
  if (depth > DEEPEST) return {};
  if (Array.isArray(value))
    return value.slice(0, MOST_ITEMS).map((item) => harmless(item, depth + 1));
  if (!isPlainObject(value)) return {};
  const properties = Object.entries(Object.getOwnPropertyDescriptors(value));
  return Object.fromEntries(properties.map(([key, one]) => [key, harmless(one.value, depth + 1)]));
}

/** Not each browser lets the guard of the page stop this. */
const mayLeavePage = (fn: unknown): boolean => /(?<![$\w])location\b/.test(textOf(fn));

/** Follows a route on real services that are built for it. Gives nothing if that throws. */
export function tryRoute(
  sandbox: SandboxInjector,
  route: MemberPath,
): { value: unknown; holder: unknown } | undefined {
  try {
    const reached = sandbox.trials.run((get) => {
      let [value, holder]: unknown[] = [get(route.service)];
      for (const step of route.steps) {
        if (typeof step === 'string') [value, holder] = [(value as Bag)[step], value];
        else if (mayLeavePage(value)) return undefined;
        else if (step.isNew)
          value = Reflect.construct(value as Callable, harmless(step.args) as []);
        else value = (value as Callable).apply(holder, harmless(step.args) as []);
      }
      return { value, holder };
    });
    if (tagOf(reached?.value) === 'Promise') (reached?.value as Promise<unknown>).catch(noop);
    return reached;
  } catch {
    return undefined;
  }
}
