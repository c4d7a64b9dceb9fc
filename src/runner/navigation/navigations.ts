import { moxError } from '../../core/errors';
import { state } from '../specState';
import { areSideEffectsBlocked } from '../sideEffects/withSideEffectsBlocked';

interface NavigateEvent extends Event {
  destination: { url: string; sameDocument: boolean };
}

const { navigation } = globalThis as { navigation?: EventTarget };

/**
 * Starts cancelling navigations that would leave the test runner's page, and returns the array that collects
 * their URLs. This uses the Navigation API, because `location` can't be replaced.
 */
function cancelled(): string[] {
  const urls: string[] = [];
  const cancel = (event: Event): void => {
    const { url, sameDocument } = (event as NavigateEvent).destination;
    // While moxkit runs the app's code only to inspect it, `withSideEffectsBlocked` cancels any navigation. Such
    // a navigation isn't recorded, because the spec didn't cause it.
    if (sameDocument || areSideEffectsBlocked()) return;
    event.preventDefault();
    noteNavigation(url, location.origin);
  };
  navigation?.addEventListener('navigate', cancel);
  state.shared.onEnd(() => navigation?.removeEventListener('navigate', cancel));
  return urls;
}

/**
 * Records a navigation for `mox.navigations()`. A URL on `origin` is stored as a path, so that it doesn't
 * depend on the runner's port.
 */
export function noteNavigation(url: string, origin: string): void {
  state.shared.peek(cancelled)?.push(url.startsWith(`${origin}/`) ? url.slice(origin.length) : url);
}

/** Cancels navigations until the injector is gone. */
export const cancelNavigations = (): void => void state.shared.value(cancelled);

/**
 * The URLs to which the app has tried to take the browser in this spec, as with `location.href = …`. A URL on
 * the same origin is given as its path.
 *
 * @example
 * expect(mox.navigations()).toEqual(['/login']);
 */
export function navigations(): string[] {
  const call = 'mox.navigations';
  const urls = state.shared.peek(cancelled);
  if (!navigation)
    throw moxError(
      call,
      'this browser has no Navigation API, so a navigation is not seen.',
      "Use a current Firefox or Chrome, or mockServices('$window').",
    );
  if (!urls)
    throw moxError(
      call,
      'navigations are watched only under subject and visit, and this spec has called neither.',
    );
  return [...urls];
}
