import { moxError } from '../core/errors';
import { readText } from '../core/files';
import { explainTypeError } from '../diagnosis/explainFailure';
import { removeDialogsAtEnd } from '../runner/cleanUp/restoreDocument';
import { runner } from '../runner/runner';
import { requireInjector } from '../runner/specInjector';
import { currentLifetime } from '../runner/specState';
import { wrap } from './find';
import { CONTAINER_ID, settings } from '../core/settings';

/** A container for compiled elements. Removing it removes all of them. */
export interface Stage {
  container: HTMLElement;
  remove(): void;
}

function surroundings(call: string, path: string): string {
  const load = (file: string): string => readText(call, runner.files, file);
  return runner.fixtures?.()?.readHtml(path, load) ?? load(path);
}

/**
 * Creates a container for compiled elements. If `isAttached` is true, it is added to the body, inside the
 * HTML from `mox.testTemplatePath` if that is set.
 */
export function createStage(call: string, isAttached: boolean): Stage {
  removeDialogsAtEnd();
  const root = document.createElement('div');
  let container: HTMLElement | null = root;
  if (isAttached) {
    const { testTemplatePath, testTemplateAppendSelector } = settings;
    if (testTemplatePath) {
      root.innerHTML = surroundings(call, testTemplatePath);
      container = root.querySelector(testTemplateAppendSelector);
    } else {
      root.id = CONTAINER_ID;
    }
    if (!container) {
      const problem = `${testTemplatePath} has no element "${testTemplateAppendSelector}".`;
      throw moxError(call, problem, 'Add one, or set mox.testTemplateAppendSelector.');
    }
    document.body.append(root);
  }
  const element = angular.element(root).data('$injector', requireInjector(call));
  const remove = (): void => {
    try {
      explainTypeError('the removal of its element', () => element.remove());
    } catch (error) {
      // A `$destroy` handler has thrown. The descendants' handlers are detached, so that the element can still
      // be removed.
      wrap([...root.querySelectorAll('*')]).off();
      element.remove();
      throw error;
    }
  };
  currentLifetime().onEnd(remove);
  return { container, remove };
}
