import { tapOf } from '../backend/tap';
import { messageOf } from '../core/show';
import type { Injector } from '../core/types';
import { advise } from './BuildLog';

const LEAD = 'Answer it earlier in the chain:';

/** Adds the line that answers an unexpected request to its error, which stays the same object. */
export function addRequestRemedy(injector: Injector, error: unknown): void {
  const message = messageOf(error);
  const [, method, url] = /Unexpected request: (\w+) (\S+)/.exec(message) ?? [];
  // A backend lists its nearest routes, and a template is missing from the cache.
  if (!url || !(error instanceof Error) || message.includes(LEAD) || /\.html?\b/.test(url)) return;
  if (tapOf(injector.get('$httpBackend'))?.relay) return;
  const definition = `when(${JSON.stringify(method)}, ${JSON.stringify(url)}).respond(…)`;
  error.message += advise(`\n${LEAD} .backend(() => mox.inject('$httpBackend').${definition})`);
}
