/** How a chain isolates its subject. */
export interface Policy {
  /** The call that errors name. */
  call: string;
  /**
   * True under `subject`, where moxkit builds the subject and must let it run with no set-up. Mocked methods
   * then return stand-ins, `keep` keeps a whole library, and the app's `$exceptionHandler` is left out. False
   * under `isolate`, where the spec builds the subject itself.
   */
  buildsSubject: boolean;
  /** If this is false, a service is mocked only if the spec asks for that, and the libraries are real. */
  mocksServices: boolean;
}

export const ISOLATE: Policy = { call: 'mox.isolate', buildsSubject: false, mocksServices: true };
export const SUBJECT: Policy = { call: 'mox.subject', buildsSubject: true, mocksServices: true };
export const AMONG_REAL_PARTS: Policy = { ...SUBJECT, mocksServices: false };
