/** All that sets `subject` apart from `isolate`. */
export interface Policy {
  /** The call that errors name. */
  call: string;
  /** Else a service is mocked only if the spec asks for that, and the libraries are real. */
  mocksServices: boolean;
  /** A mocked method with no result gives a stand-in, and not `undefined`. */
  givesStandIns: boolean;
  /** What the subject fetches through `$injector` is in `mox.get` before it is fetched. */
  mocksFetchedEarly: boolean;
  /** To keep one part of a library is to keep that library. */
  keepsLibrariesWhole: boolean;
  /** A cached template comes without `$http`, and one that never comes is noticed. */
  servesTemplates: boolean;
  /** The app's own `$exceptionHandler` is left out, since it may only log. */
  dropsExceptionHandler: boolean;
  /** ui-router starts when a real part of it is needed. */
  defersRouter: boolean;
  /** What the app does to the page is undone after the spec. */
  restoresPage: boolean;
  /** Any error from building gets a cause. Without this, the spec may be expecting it. */
  explainsEachFailure: boolean;
}

const policy = (call: string, isOn: boolean): Policy => ({
  call,
  mocksServices: true,
  givesStandIns: isOn,
  mocksFetchedEarly: isOn,
  keepsLibrariesWhole: isOn,
  servesTemplates: isOn,
  dropsExceptionHandler: isOn,
  defersRouter: isOn,
  restoresPage: isOn,
  explainsEachFailure: isOn,
});

export const ISOLATE = policy('mox.isolate', false);
export const SUBJECT = policy('mox.subject', true);
export const AMONG_REAL_PARTS: Policy = { ...SUBJECT, mocksServices: false };
