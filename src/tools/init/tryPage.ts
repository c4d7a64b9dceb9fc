import { callText } from '../inBrowser/callText';
import { surveyApp, tryServices, type LoadedApp } from '../inBrowser/surveyApp';
import { JsdomBrowser } from '../jsdom/JsdomBrowser';
import type { PageLoad } from '../page/PageLoad';
import { findMissingValues } from './findMissingValues';
import {
  missingGlobalsOf,
  moduleGraphOf,
  isOwnModule,
  librariesAmong,
  missingModules,
} from './loadedApp';
import type { Survey } from './Survey';

/**
 * The maximum number of times to load the page. A script stops at its first undefined global, so finding all
 * of them may take several loads.
 */
const MAX_LOADS = 6;

/** The source code of a proxy that replaces an undefined global. The proxy accepts any property read and any call. */
const INERT_PROXY = `(() => {
  const any = new Proxy(function () {}, { get: (_, key) => (key === Symbol.toPrimitive ? () => '' : any), apply: () => any });
  return any;
})()`;

/**
 * Loads a page in jsdom to find its modules and the values that it needs from a server. After each
 * failure, it stubs the missing globals and loads the page again.
 */
export async function tryPage(
  load: PageLoad,
  chooseModules: (app: LoadedApp) => string[],
): Promise<Pick<Survey, 'modules' | 'libraries' | 'missingValues'>> {
  const scripts = load.runnable();
  const code = scripts.map((script) => script.code).join('\n');
  const globals: string[] = [];
  for (let loads = 1; ; loads++) {
    const browser = new JsdomBrowser(load, true);
    try {
      for (const name of globals) browser.window[name] = browser.evaluate(INERT_PROXY);
      for (const script of scripts) browser.run(script);
      await browser.whenReady();
      const app = browser.evaluate<LoadedApp>(callText(surveyApp));
      app.errors.push(...browser.failures.map(({ message }) => message));
      const isComplete = (): boolean => {
        const fresh = missingGlobalsOf(app, code);
        globals.push(...fresh);
        return fresh.length === 0 || loads === MAX_LOADS;
      };
      if (!isComplete()) continue;

      const modules = chooseModules(app);
      const missing = missingModules(app, modules);
      const own = moduleGraphOf(app, modules)
        .filter(isOwnModule)
        .map(({ name }) => name);
      for (const name of missing) browser.evaluate(`angular.module(${JSON.stringify(name)}, [])`);
      app.errors = browser.evaluate(callText(tryServices, modules, own));
      if (isComplete())
        return {
          modules,
          libraries: librariesAmong(app, modules),
          missingValues: findMissingValues(app, modules, globals, {
            file: load.page.file,
            isPage: true,
          }),
        };
    } finally {
      browser.close();
    }
  }
}
