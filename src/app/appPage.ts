/** The app's `index.html`. It is known only if the Karma plugin or `moxkit check` has loaded the app from it. */
export interface AppPageText {
  /** The path is relative to the project's folder. */
  path: string;
  html: string;
  /** Whether the app has called `angular.bootstrap` with `strictDi`. */
  isStrictDi?: boolean;
}

interface AppGlobal {
  page?: AppPageText;
  started: string[];
  isStrictDi?: boolean;
}

/**
 * Returns the global in which the Karma plugin's scripts leave their data. They use a global because they run
 * before moxkit is loaded.
 */
const appGlobal = (): AppGlobal | undefined =>
  (globalThis as unknown as Record<symbol, AppGlobal | undefined>)[Symbol.for('moxkit.app')];

export function appPage(): AppPageText | undefined {
  const { page, isStrictDi } = appGlobal() ?? {};
  return page && { ...page, isStrictDi };
}

/** The modules that the app has given to `angular.bootstrap`. */
export const startedModules = (): string[] => appGlobal()?.started ?? [];

/** Whether the app was loaded from a Karma config's `files`, so that its `index.html` is unknown. */
export const isLoadedWithoutPage = (): boolean => !!appGlobal() && !appGlobal()?.page;
