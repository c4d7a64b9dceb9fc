import type * as Dom from '@testing-library/dom';
import type UserEvent from '@testing-library/user-event';
import once from 'lodash-es/once';
import { replaceProperty } from '../../core/objects';
import { rethrowing } from '../../runner/page/interceptReports';

/* eslint-disable @typescript-eslint/no-require-imports -- these are large, so they are evaluated on first use */

const LONGEST_HTML = 7000;

export const QUERY_ERROR = 'TestingLibraryElementError';

export const domLibrary = once((): typeof Dom => {
  const library = require('@testing-library/dom') as typeof Dom;
  library.configure({
    eventWrapper: rethrowing,
    getElementError(message, container) {
      const html = library.prettyDOM(container, LONGEST_HTML, { highlight: false });
      return Object.assign(new Error([message, html].filter(Boolean).join('\n\n')), {
        name: QUERY_ERROR,
      });
    },
  });
  return library;
});

export const userLibrary = once((): typeof UserEvent => {
  domLibrary();
  // It registers hooks if it sees these, which no runner allows inside a spec.
  const restorers = ['afterEach', 'afterAll'].map((hook) =>
    replaceProperty(globalThis, hook, undefined),
  );
  try {
    return (require('@testing-library/user-event') as { default: typeof UserEvent }).default;
  } finally {
    for (const restore of restorers) restore();
  }
});
