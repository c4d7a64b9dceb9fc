import { callText } from '../inPage/callText';
import { surveyApp, tryServices, type LoadedApp } from '../inPage/surveyApp';
import { JsdomPage } from '../jsdom/JsdomPage';
import type { PageLoad } from '../page/PageLoad';
import { findLacks } from './findLacks';
import { globalsBehind, graphOf, isOwnModule, librariesAmong, missingModules } from './loadedApp';
import type { Survey } from './Survey';

/** A script stops at its first undefined global, so finding all of them may take several loads. */
const MOST_LOADS = 6;

/**
 * The source of a proxy that stands in for an undefined global. It accepts any property read and
 * any call.
 */
const ANYTHING = `(() => {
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
): Promise<Pick<Survey, 'modules' | 'libraries' | 'lacks'>> {
  const scripts = load.runnable();
  const code = scripts.map((script) => script.code).join('\n');
  const globals: string[] = [];
  for (let loads = 1; ; loads++) {
    const page = new JsdomPage(load, true);
    try {
      for (const name of globals) page.window[name] = page.evaluate(ANYTHING);
      for (const script of scripts) page.run(script);
      await page.whenReady();
      const app = page.evaluate<LoadedApp>(callText(surveyApp));
      app.errors.push(...page.failures.map(({ message }) => message));
      const isComplete = (): boolean => {
        const fresh = globalsBehind(app, code);
        globals.push(...fresh);
        return fresh.length === 0 || loads === MOST_LOADS;
      };
      if (!isComplete()) continue;

      const modules = chooseModules(app);
      const missing = missingModules(app, modules);
      const own = graphOf(app, modules)
        .filter(isOwnModule)
        .map(({ name }) => name);
      for (const name of missing) page.evaluate(`angular.module(${JSON.stringify(name)}, [])`);
      app.errors = page.evaluate(callText(tryServices, modules, own));
      if (isComplete())
        return {
          modules,
          libraries: librariesAmong(app, modules),
          lacks: findLacks(app, modules, globals, { file: load.page.file, isPage: true }),
        };
    } finally {
      page.close();
    }
  }
}
