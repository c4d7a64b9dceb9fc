import type { UserEvent } from '@testing-library/user-event';
import { PendingWork } from '../../async/PendingWork';
import { wrongArgument } from '../../core/errors';
import { isObject, isRecord, type Callable } from '../../core/objects';
import { explainTypeError } from '../../diagnosis/explainFailure';
import { watchListeners } from '../../runner/browser/interceptReports';
import { blockLinksAndForms } from '../../runner/navigation/blockNavigation';
import { requireInjector } from '../../runner/specInjector';
import { currentLifetime } from '../../runner/specState';
import { elementNodes, wrap } from '../find';
import { first } from '../interact';
import { refuseHidden, swallowsClicks } from '../usability';
import { addLegacyKeys } from './legacyKeys';
import { session } from './session';
import { prepareDocument } from './prepareDocument';
import type { User, UserOptions } from './types';

const CLICKING = ['click', 'dblClick', 'tripleClick'];
const ON_WHAT_IS_SEEN = [...CLICKING, 'hover', 'type', 'clear', 'selectOptions', 'deselectOptions'];
/**
 * The actions that take an element. `upload` accepts a hidden element, because a file input is often hidden
 * behind its label.
 */
const ON_A_TARGET = [...ON_WHAT_IS_SEEN, 'unhover', 'upload'];
const ACTIONS = [...ON_A_TARGET, 'keyboard', 'tab', 'pointer', 'copy', 'cut', 'paste'];

/** Turns a target into a DOM element. A selector is looked up in `root`. */
export function nodeOf(call: string, target: unknown, root: Element): HTMLElement {
  if (typeof target === 'string') return first(call, wrap([root]), target);
  const nodes = isObject(target)
    ? elementNodes('nodeType' in target ? [target as never] : (target as never))
    : [];
  if (nodes[0]) return nodes[0];
  throw wrongArgument(
    call,
    'an element, a jqLite or jQuery object that has one, or a CSS selector',
    target,
  );
}

function withNodes(
  call: string,
  action: string,
  [given, ...rest]: unknown[],
  root: Element,
): unknown[] {
  if (ON_A_TARGET.includes(action)) return [nodeOf(call, given, root), ...rest];
  if (action !== 'pointer') return [given, ...rest];
  const steps = [given].flat();
  return [
    steps.map((step) =>
      isRecord(step) && step.target ? { ...step, target: nodeOf(call, step.target, root) } : step,
    ),
  ];
}

async function perform(
  call: string,
  action: string,
  actor: UserEvent,
  args: unknown[],
): Promise<unknown> {
  const work = new PendingWork(call, requireInjector(call));
  let isDone = false;
  const stops = [blockLinksAndForms(), addLegacyKeys(), watchListeners()];
  const stop = (): void => stops.forEach((one) => one());
  currentLifetime().onEnd(() => {
    if (isDone) return;
    stop();
    throw work.notAwaited();
  });
  try {
    const isSwallowed = CLICKING.includes(action) && swallowsClicks(args[0] as Element);
    const result = isSwallowed
      ? undefined
      : await (actor[action as keyof UserEvent] as Callable)(...args);
    work.catchUp();
    return result;
  } catch (error) {
    return explainTypeError(call, () => {
      throw work.fromCaller(error);
    });
  } finally {
    isDone = true;
    stop();
  }
}

export function createUser(name: string, root: () => Element, options?: UserOptions): User {
  const actions = ACTIONS.map((action) => {
    const call = `${name}.${action}`;
    function act(...given: unknown[]): Promise<unknown> {
      let args: unknown[];
      try {
        prepareDocument();
        args = withNodes(call, action, given, root());
        if (ON_WHAT_IS_SEEN.includes(action)) refuseHidden(call, args[0] as Element);
      } catch (error) {
        return Promise.reject(error);
      }
      return perform(call, action, options ? session().setup(options) : session(), args);
    }
    return [action, act];
  });
  const setup = (more?: UserOptions): User => createUser(name, root, { ...options, ...more });
  return { ...Object.fromEntries(actions), setup } as User;
}
