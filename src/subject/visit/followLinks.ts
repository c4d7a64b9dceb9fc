import attempt from 'lodash-es/attempt';
import type { ILocationService } from 'angular';
import type { Injector } from '../../core/types';
import { state } from '../../runner/specState';
/**
 * Has a plain link navigate. AngularJS's own handler compares its address with that of ngMock's
 * made-up server, but the browser has resolved it against the runner's page.
 */
export function followLinks(injector: Injector): void {
  const $location = injector.get<
    ILocationService & { $$parseLinkUrl(url: string, href: string): boolean }
  >('$location');
  const follow = (event: MouseEvent): void => {
    const link = (event.target as Element).closest?.('a[href]');
    const opensElsewhere =
      event.ctrlKey || event.metaKey || event.shiftKey || link?.getAttribute('target');
    if (!link || opensElsewhere || event.defaultPrevented) return;
    const href = link.getAttribute('href') ?? '';
    const here = $location.absUrl();
    const base = href.startsWith('#')
      ? here
      : new URL(injector.get<{ baseHref(): string }>('$browser').baseHref(), here);
    const url = attempt(() => new URL(href, base).href);
    if (typeof url !== 'string' || !$location.$$parseLinkUrl(url, href)) return;
    event.preventDefault();
    injector.get('$rootScope').$apply();
  };
  window.addEventListener('click', follow);
  state.shared.onEnd(() => window.removeEventListener('click', follow));
}
