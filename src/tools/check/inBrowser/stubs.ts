import type { AppPageText } from '../../../app/appPage';
import type { Bag } from '../../../core/objects';
import type { GuardedWindow, AppLoadState } from '../../inBrowser/guards';

/** Gives jsdom the globals that the Karma plugin would define in a real browser. */
export function stubKarma(text: AppPageText, settings: object): void {
  const win = window as unknown as GuardedWindow;
  win.__karma__ = { config: { moxkit: { ...settings, runsNoSpec: true } }, error() {} };
  Object.assign(win[Symbol.for('moxkit.app')] as AppLoadState, {
    page: text,
    body: document.documentElement,
  });
}

/**
 * Defines a minimal `ngMock` module, for a project that has no angular-mocks for its version of AngularJS.
 * The check never runs a digest, so the module only has to give `$browser` a fixed URL.
 */
export function stubAngularMocks(): void {
  if (angular.mock) return;
  const detach = ($browser: Bag): Bag =>
    Object.assign($browser, {
      baseHref: () => '/',
      url: (url?: string) => (url ? $browser : 'http://server/'),
    });
  const decorate = ($provide: ng.auto.IProvideService): void =>
    $provide.decorator('$browser', ['$delegate', detach]);
  angular.module('ngMock', ['ng']).config(['$provide', decorate]);
}

/**
 * Stubs `describe`, `it` and the like, so that spec files can load and make their calls to
 * `configure` and `checkApp`. Only the bodies of `describe` blocks run.
 */
export function stubTestRunner(): void {
  const win = window as unknown as Bag;
  const inert: unknown = new Proxy(function () {}, {
    get: (_target, key) => (key === Symbol.toPrimitive ? () => '' : inert),
    apply: () => inert,
  });
  const describe = (_title: string, body?: () => void): void => body?.call(inert);
  Object.assign(describe, { only: describe, skip: inert });
  for (const name of ['describe', 'fdescribe', 'context', 'suite']) win[name] = describe;
  const others =
    'xdescribe it fit xit test specify before after beforeAll afterAll beforeEach afterEach setup teardown jasmine chai sinon expect module inject';
  for (const name of others.split(' ')) win[name] ??= inert;
  Object.assign(angular, { mock: { module: inert, inject: inert, ...(angular.mock as object) } });
  Object.assign(win.mox as object, { describeApp: inert });
}
