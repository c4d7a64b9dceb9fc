import type { Bag } from '../../core/objects';

// These run in the browser, as their text, so they can use nothing from around them.

/** Runs before the page's scripts that follow AngularJS. */
export function beforeApp(templates: [string, string][]): void {
  const page = window as unknown as Bag;
  // Else a library takes angular-mocks' function for CommonJS, and defines no global.
  page.__moxkitModule = page.module;
  page.module = undefined;
  if (!page.angular) return;

  const { bootstrap } = angular;
  angular.bootstrap = function (this: unknown, ...args: Parameters<typeof bootstrap>) {
    const root: unknown = args[0] && typeof args[0] !== 'string' && angular.element(args[0])[0];
    // The app's own element isn't on the runner's page. Any other is that of a spec.
    const isApp =
      !root || [document, document.documentElement, document.body].some((one) => one === root);
    const idle = { get: angular.noop, invoke: angular.noop, has: () => false };
    return isApp ? (idle as unknown as ng.auto.IInjectorService) : bootstrap.apply(this, args);
  };
  const cache = ($templateCache: ng.ITemplateCacheService): void =>
    templates.forEach((entry) => $templateCache.put(entry[0], entry[1]));
  if (templates.length > 0) angular.module('ng').run(['$templateCache', cache]);
}

export function afterApp(): void {
  const page = window as unknown as Bag;
  page.module = page.__moxkitModule;
  delete page.__moxkitModule;
}
