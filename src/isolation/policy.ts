/** The ways in which `mox.isolate` and `mox.subject` differ in what they mock. */
export interface Policy {
  /** The API name to show in error messages, such as `mox.subject`. */
  call: string;
  /**
   * Whether moxkit builds the code under test (`mox.subject`), or the spec does (`mox.isolate`). If true,
   * spies return defaults such as pending promises, `keep` applies to a whole library, and the app's
   * `$exceptionHandler` isn't used.
   */
  buildsSubject: boolean;
  /** If false, the app's services and libraries stay real, apart from those that the spec explicitly mocks. */
  mocksServices: boolean;
}

export const ISOLATE: Policy = { call: 'mox.isolate', buildsSubject: false, mocksServices: true };
export const SUBJECT: Policy = { call: 'mox.subject', buildsSubject: true, mocksServices: true };
export const AMONG_REAL_PARTS: Policy = { ...SUBJECT, mocksServices: false };
