import { moxError } from '../core/errors';
import { requireInjector, phase } from '../runner/specInjector';
import { endShared, state, specLocal } from '../runner/specState';
import { buildInjector } from './buildInjector';
import { Plan } from './Plan';
import type { Step } from './Step';

const createChain = (): { steps: Step[] } => ({ steps: [] });

/** The steps that have been added since the last `run()`. */
const chain = (): { steps: Step[] } => specLocal(createChain);

export function dropChain(): void {
  chain().steps = [];
}

/** Returns a function that restores the chain to its current state. */
export function markChain(): () => void {
  const marked = [...chain().steps];
  return () => void (chain().steps = [...marked]);
}

/** Whether the chain has steps that must run before the injector is made. */
export const hasPendingModules = (): boolean => chain().steps.some((step) => !step.applyTo);

const tooLate = (call: string): Error =>
  moxError(
    call,
    'the injector has already been built.',
    'Move this before run() and any inject(). A chain may begin in an outer beforeEach and run in an inner one.',
  );

/**
 * Adds a step to the chain, or applies it at once if the injector exists. `parse` creates the step from the
 * call's arguments.
 */
export function addStep(call: string, parse: () => Step): void {
  const now = phase();
  try {
    const step = parse();
    if (now !== 'with an injector') chain().steps.push(step);
    else if (step.applyTo) step.applyTo(requireInjector(call));
    else throw tooLate(call);
  } catch (error) {
    // Outside a spec, nothing else clears a failed chain, so its steps would end up in the next chain.
    if (!state.context) dropChain();
    throw error;
  }
}

function takeSteps(): Step[] {
  const taken = chain().steps;
  dropChain();
  return taken;
}

function runSteps(own: Step[]): void {
  const all = [...takeSteps(), ...own];
  if (phase() === 'with an injector') {
    if (all.some((step) => !step.applyTo)) throw tooLate('mox.run');
    for (const step of all) step.applyTo?.(requireInjector('mox.run'));
    return;
  }
  const plan = new Plan();
  for (const step of all) step.addTo(plan);
  if (state.injector) endShared();
  try {
    buildInjector(plan);
  } catch (error) {
    endShared();
    throw error;
  }
}

/**
 * Ends the chain and builds the injector. Outside a spec, it returns a function to pass to `beforeEach`
 * instead.
 *
 * @example
 * beforeEach(mox.module('app').mockServices('Api').run());
 */
export function run(): () => void {
  const own = takeSteps();
  if (phase() === 'outside a spec') return () => runSteps(own);
  runSteps(own);
  // Inside a spec, `run` returns nothing. If a `beforeEach` callback returned a function, the test runner might
  // call that function as a clean-up hook.
  return undefined as never;
}
