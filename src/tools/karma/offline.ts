import { moxError, requireName, wrongArgument } from '../../core/errors';
import type { Bag } from '../../core/objects';
import { callText } from '../inBrowser/callText';
import { stayOffline } from '../inBrowser/stayOffline';
import { generatedScript } from './addGuards';
import type { KarmaFiles } from './fileList';
import { CALL } from './pageSettings';

function requireOrigin(given: unknown): string {
  const text = requireName(CALL, given, 'origins as "allowOrigins"');
  if (/^(http|ws)s?:\/\/(\*\.)?[\w.[\]:-]+\/?$/.test(text)) return text.replace(/\/$/, '');
  const meant =
    URL.canParse(text) && text.includes('//')
      ? new URL(text).origin
      : `https://${text.replace(/\/.*/, '')}`;
  throw moxError(CALL, `"${text}" in "allowOrigins" is no origin. Did you mean "${meant}"?`);
}

/**
 * Returns the `allowOrigins` setting: the origins that the browser may reach although `offline` is on.
 * Returns undefined if `offline` is off.
 */
export function allowedOriginsOf(settings: unknown): string[] | undefined {
  const { offline = false, allowOrigins = [] } = (settings ?? {}) as Bag;
  if (typeof offline !== 'boolean')
    throw wrongArgument(CALL, 'true or false as "offline"', offline);
  const origins = [allowOrigins].flat().map(requireOrigin);
  return offline ? origins : undefined;
}

/**
 * Prepends a script that blocks requests to other origins. The origins of any URLs in the config's `files`
 * stay allowed, since the user listed them on purpose.
 */
export function keepOffline(list: KarmaFiles, allowed: string[]): void {
  const listed = list.included.flatMap(({ isUrl, path }) =>
    isUrl && URL.canParse(path) ? new URL(path).origin : [],
  );
  list.included.unshift(
    generatedScript(list, 'offline', callText(stayOffline, [...allowed, ...listed])),
  );
}
