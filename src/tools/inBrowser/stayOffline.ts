/**
 * Adds a Content-Security-Policy that blocks requests to other origins, and lists the blocked URLs
 * when the run ends. This must be the first script, because the policy doesn't affect earlier
 * requests.
 */
export function stayOffline(allowed: string[]): void {
  const sources = ["'self'", ...allowed].join(' ');
  // The policy allows eval and inline code, because AngularJS compiles expressions with
  // `new Function`, and many apps have inline scripts and styles.
  const policy = `default-src ${sources} data: blob: 'unsafe-inline' 'unsafe-eval'; form-action ${sources}`;
  const meta = Object.assign(document.createElement('meta'), {
    httpEquiv: 'Content-Security-Policy',
    content: policy,
  });
  document.head.prepend(meta);

  const blocked = new Set<string>();
  // The query string is dropped, because it may hold a token and may differ on each request.
  const note = (url: string): unknown => blocked.add(url.replace(/[?#].*/, ''));
  window.addEventListener('securitypolicyviolation', ({ blockedURI }) => note(blockedURI), true);

  // A Content-Security-Policy doesn't restrict `window.open`, so that is wrapped.
  const { open } = window;
  window.open = function (url, ...rest) {
    const { origin, href, protocol } = new URL(url ?? '', document.baseURI);
    const isAllowed =
      !/^https?:/.test(protocol) || origin === location.origin || allowed.includes(origin);
    return isAllowed ? open.call(window, url, ...rest) : (note(href), null);
  };

  const karma = (window as unknown as { __karma__: Record<string, (value: object) => void> })
    .__karma__;
  const { complete } = karma;
  karma.complete = (result) => {
    const advice =
      'To allow an origin, list it under "allowOrigins" in "moxkit" of Karma\'s config.';
    const lines = [
      'moxkit: "offline" has blocked these requests.',
      ...[...blocked].sort().map((url) => `  ${url}`),
      advice,
    ];
    if (blocked.size > 0) karma.info?.({ type: 'warn', log: lines.join('\n') });
    complete?.call(karma, result);
  };
}
