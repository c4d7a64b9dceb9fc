import { tapOf } from '../../backend/tap';
import { configuredTemplateRoot } from '../../chain/configuration';
import type { Injector } from '../../core/types';
import { isAbsoluteUrl, parseUrl } from '../../core/url';
import { readTemplate } from '../../view/templateFiles';

/**
 * Answers a GET that nothing else answers with the app's file, as its server would. `inApp` removes the base
 * from a path.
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
