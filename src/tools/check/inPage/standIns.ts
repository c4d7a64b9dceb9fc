import type { AppPageText } from '../../../app/appPage';
import type { Bag } from '../../../core/objects';
import type { GuardedWindow, HeldApp } from '../../inPage/guards';

/** Defines in jsdom the globals that the Karma plugin defines in a browser. */
export function standInForKarma(text: AppPageText, settings: object): void {
  const page = window as unknown as GuardedWindow;
  page.__karma__ = { config: { moxkit: { ...settings, runsNoSpec: true } }, error() {} };
  Object.assign(page[Symbol.for('moxkit.app')] as HeldApp, {
    page: text,
    body: document.documentElement,
  });
}

/**
 * Defines a minimal `ngMock` module, for a project with no matching angular-mocks. The check never
 * runs a digest, so it needs only a `$browser` with a fixed URL.
 */
export function standInForMocks(): void {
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
export function standInForRunner(): void {
  const page = window as unknown as Bag;
  const idle: unknown = new Proxy(function () {}, {
    get: (_target, key) => (key === Symbol.toPrimitive ? () => '' : idle),
    apply: () => idle,
  });
  const describe = (_title: string, body?: () => void): void => body?.call(idle);
  Object.assign(describe, { only: describe, skip: idle });
  for (const name of ['describe', 'fdescribe', 'context', 'suite']) page[name] = describe;
  const others =
    'xdescribe it fit xit test specify before after beforeAll afterAll beforeEach afterEach setup teardown jasmine chai sinon expect module inject';
  for (const name of others.split(' ')) page[name] ??= idle;
  Object.assign(angular, { mock: { module: idle, inject: idle, ...(angular.mock as object) } });
  Object.assign(page.mox as object, { describeApp: idle });
}
