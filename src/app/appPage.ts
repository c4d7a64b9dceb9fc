/** The app's `index.html`, where the Karma plugin or `moxkit check` has loaded the app from it. */
export interface AppPageText {
  /** From the project's folder. */
  path: string;
  html: string;
  /** Whether it has called `angular.bootstrap` with `strictDi`. */
  isStrictDi?: boolean;
}

interface Held {
  page?: AppPageText;
  started: string[];
  isStrictDi?: boolean;
}

/** The guards of the page leave it there, since they run before moxkit. */
const held = (): Held | undefined =>
  (globalThis as unknown as Record<symbol, Held | undefined>)[Symbol.for('moxkit.app')];

export function appPage(): AppPageText | undefined {
  const { page, isStrictDi } = held() ?? {};
  return page && { ...page, isStrictDi };
}

/** The modules that the app has given to `angular.bootstrap`. */
export const startedModules = (): string[] => held()?.started ?? [];

/** Whether the app was loaded by a project's own Karma config, which leaves out what its server puts into the page. */
export const isLoadedWithoutPage = (): boolean => !!held() && !held()?.page;
