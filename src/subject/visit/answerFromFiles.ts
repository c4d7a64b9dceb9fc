import { tapOf } from '../../backend/tap';
import { configuredTemplateRoot } from '../../chain/configuration';
import type { Injector } from '../../core/types';
import { isAbsoluteUrl, parseUrl } from '../../core/url';
import { readTemplate } from '../../view/templateFiles';

/**
 * Serves the app's static files for GET requests that no mock answers. `inApp` removes the `<base href>`
 * prefix from a path.
 */
export function answerFromFiles(injector: Injector, inApp: (path: string) => string): void {
  const [root, tap] = [configuredTemplateRoot(), tapOf(injector.get('$httpBackend'))];
  if (root === undefined || !tap) return;
  tap.fileFor = (url) => {
    const { path } = parseUrl(url);
    return isAbsoluteUrl(url) || !/\.\w+$/.test(path)
      ? undefined
      : readTemplate(root, inApp(path)).html;
  };
}
