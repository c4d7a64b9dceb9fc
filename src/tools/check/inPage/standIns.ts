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
 * Stands in for angular-mocks, if the project has none that fits its AngularJS. The check never digests, so
 * it needs only a `$browser` that doesn't depend on the URL.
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

/** Lets spec files load, so that their calls of `configure` and `checkApp` count. No spec and no hook runs. */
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
