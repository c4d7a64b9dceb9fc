import { retry } from '../../async/retry';
import { createUser, nodeOf } from './createUser';
import { createQueries } from './queries';
import type { Queries, Target, User, WaitOptions } from './types';

const body = (): Element => document.body;

/** Testing Library's queries for the whole document. They also find dialogs, which open outside a view. */
export const screen: Queries = createQueries(body);

/** Simulates a user's actions anywhere in the document. */
export const user: User = createUser('mox.user', body);

/**
 * Returns Testing Library's queries, limited to the descendants of an element.
 *
 * @example
 * mox.within(mox.screen.getByRole('dialog')).getByText('Sure?');
 */
export function within(target: Target): Queries {
  const node = nodeOf('mox.within', target, body());
  return createQueries(() => node);
}

/**
 * Calls `check` until it stops throwing, or the timeout passes. Between tries, it lets pending asynchronous
 * work run and advances ngMock's clock.
 *
 * @example
 * await mox.waitFor(() => expect(view.queryByRole('status')).toBeNull());
 */
export const waitFor = <T>(check: () => T | PromiseLike<T>, options?: WaitOptions): Promise<T> =>
  retry('mox.waitFor', check, options);
