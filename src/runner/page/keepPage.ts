import { hasOwn, noop } from '../../core/objects';
import { runner } from '../runner';
import { state } from '../specState';
import { cancelNavigations } from './navigations';
import { snapshotDialogs, snapshotPage, type PageSnapshot } from './snapshotPage';

/** At each spec's start, so that what its own `afterEach` has cleaned up isn't put back. */
export const notePage = (): void => void state.spec.value(snapshotPage);

const pageBefore = (): PageSnapshot => state.spec.peek(snapshotPage) ?? snapshotPage();

/** Has the page be as it was once the injector is gone, and its `$destroy` handlers have run. */
export function keepPage(): void {
  state.shared.onEnd(pageBefore().restore);
  state.shared.onEnd(watchCookies());
  state.shared.onEnd(runner.watchTimers());
  cancelNavigations();
  keepBody();
}

function watchDialogs(): true {
  state.shared.onEnd(snapshotDialogs(pageBefore()));
  return true;
}

/** Has a dialog that is left open go with the injector. */
export const keepBody = (): void => void state.shared.value(watchDialogs);

/** Returns what removes the cookies that are added from now on. Reading them is slow, so it waits for a write. */
function watchCookies(): () => void {
  const { get, set } = Object.getOwnPropertyDescriptor(Document.prototype, 'cookie') ?? {};
  if (!get || !set || hasOwn(document, 'cookie')) return noop;
  const names = (): string[] =>
    String(get.call(document))
      .split('; ')
      .map((pair) => pair.replace(/=.*/, ''));
  const removals: string[] = [];
  Object.defineProperty(document, 'cookie', {
    configurable: true,
    get,
    set(text: unknown) {
      const [pair = '', ...attributes] = String(text).split(';');
      const name = pair.replace(/=.*/, '').trim();
      if (!names().includes(name))
        removals.push([`${name}=`, ...attributes, 'max-age=0'].join(';'));
      set.call(document, text);
    },
  });
  return () => {
    Reflect.deleteProperty(document, 'cookie');
    for (const removal of removals) set.call(document, removal);
  };
}
