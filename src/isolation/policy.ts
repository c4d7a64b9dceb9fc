/** How a chain isolates its subject. */
export interface Policy {
  /** The call that errors name. */
  call: string;
  /**
   * Whether moxkit builds the subject, as under `subject`, and so must let it run with no set-up. Mocks then
   * return stand-ins, a kept library is kept whole, and the app's `$exceptionHandler` is left out. Under
   * `isolate` the spec builds the subject, and gets none of that.
   */
  buildsSubject: boolean;
  /** If this is false, a service is mocked only if the spec asks for that, and the libraries are real. */
  mocksServices: boolean;
}

export const ISOLATE: Policy = { call: 'mox.isolate', buildsSubject: false, mocksServices: true };
export const SUBJECT: Policy = { call: 'mox.subject', buildsSubject: true, mocksServices: true };
export const AMONG_REAL_PARTS: Policy = { ...SUBJECT, mocksServices: false };
