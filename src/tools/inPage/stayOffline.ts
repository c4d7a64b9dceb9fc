/**
 * Makes the browser block all requests to other origins, and lists them once when the run ends. This must be
 * the first script, because a policy applies only after it is added.
 */
export function stayOffline(allowed: string[]): void {
  const sources = ["'self'", ...allowed].join(' ');
  // AngularJS compiles expressions with `new Function`, and many pages have inline scripts and styles.
  const policy = `default-src ${sources} data: blob: 'unsafe-inline' 'unsafe-eval'; form-action ${sources}`;
  const meta = Object.assign(document.createElement('meta'), {
    httpEquiv: 'Content-Security-Policy',
    content: policy,
  });
  document.head.prepend(meta);

  const blocked = new Set<string>();
  // The query is dropped, because it may hold a token and differs from call to call.
  const note = (url: string): unknown => blocked.add(url.replace(/[?#].*/, ''));
  window.addEventListener('securitypolicyviolation', ({ blockedURI }) => note(blockedURI), true);

  // The policy doesn't cover a new window.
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
