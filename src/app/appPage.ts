/** The app's `index.html`, where the Karma plugin or `moxkit check` has loaded the app from it. */
export interface AppPageText {
  /** From the project's folder. */
  path: string;
  html: string;
}

/** The guards of the page leave it there, since they run before moxkit. */
export const appPage = (): AppPageText | undefined =>
  (globalThis as unknown as Record<symbol, { page?: AppPageText } | undefined>)[
    Symbol.for('moxkit.app')
  ]?.page;
