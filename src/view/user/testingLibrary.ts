import once from 'lodash-es/once';
import { loadTestingLibrary } from '../../core/large';
import { replaceProperty } from '../../core/objects';
import { rethrowing } from '../../runner/browser/interceptReports';
import { shallowHint } from '../shallowHint';

const LONGEST_HTML = 7000;

const QUERY_ERROR = 'TestingLibraryElementError';

/**
 * Hides `afterEach` and `afterAll` while user-event loads, because it would register hooks, which no runner
 * allows inside a spec.
 */
function withoutHooks<T>(load: () => T): T {
  const restorers = ['afterEach', 'afterAll'].map((hook) =>
    replaceProperty(globalThis, hook, undefined),
  );
  try {
    return load();
  } finally {
    for (const restore of restorers) restore();
  }
}

export const testingLibrary = once(() => {
  const library = withoutHooks(loadTestingLibrary);
  library.dom.configure({
    eventWrapper: rethrowing,
    getElementError(message, container) {
      const html = library.dom.prettyDOM(container, LONGEST_HTML, { highlight: false });
      return Object.assign(
        new Error(
          [message, message?.startsWith('Unable') && shallowHint([container]), html]
            .filter(Boolean)
            .join('\n\n'),
        ),
        {
          name: QUERY_ERROR,
        },
      );
    },
  });
  return library;
});
