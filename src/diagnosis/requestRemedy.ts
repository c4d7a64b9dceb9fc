import { tapOf } from '../backend/tap';
import { messageOf } from '../core/show';
import type { Injector } from '../core/types';
import { advise } from './BuildLog';

const LEAD = 'Answer it earlier in the chain:';

/** Appends a suggestion for answering an unexpected request to the error's message. The error stays the same object. */
export function addRequestRemedy(injector: Injector, error: unknown): void {
  const message = messageOf(error);
  const [, method, url] = /Unexpected request: (\w+) (\S+)/.exec(message) ?? [];
  // No advice is added for a template request. Nor is it added if a mock backend is running, because the
  // backend's own error lists the closest routes.
  if (!url || !(error instanceof Error) || message.includes(LEAD) || /\.html?\b/.test(url)) return;
  if (tapOf(injector.get('$httpBackend'))?.relay) return;
  const definition = `when(${JSON.stringify(method)}, ${JSON.stringify(url)}).respond(…)`;
  error.message += advise(`\n${LEAD} .backend(() => mox.inject('$httpBackend').${definition})`);
}
