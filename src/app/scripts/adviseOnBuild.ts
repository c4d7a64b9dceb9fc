import { isInstalled } from '../../core/installed';
import { findModule, originOf } from '../modules/moduleStore';
import type { QueuedModule } from '../modules/queues';
import { placesOfModule, type ScriptPlace } from './moduleFiles';
import { fileAt, isTemporary } from './loadedScripts';

/**
 * A line counts as minified if it has more characters than this, and contains a function written like
 * `function(a,b){…` or `a=>…`.
 */
const MINIFIED_LINE = 200;
const MINIFIED_FUNCTION = /function ?\w*\(\w(,\w)*\)\{\S|\b\w\)?=>\S/;

/** Matches a bundle: a script that webpack built, or one that contains AngularJS itself. */
const BUNDLE = /__webpack_require__|webpackChunk|errors\.angularjs\.org/;

function isMinified({ script, offset }: ScriptPlace): boolean {
  const line = script.lines().lineAt(offset);
  const around = script.text.slice(script.lines().startOf(line)).split('\n', 1)[0] ?? '';
  return around.length > MINIFIED_LINE && MINIFIED_FUNCTION.test(around);
}

function adviceOn(place: ScriptPlace): string | undefined {
  const { script } = place;
  const lacksMap = script.sources().length === 0;
  const isMinifiedHere = isMinified(place);
  if (!isMinifiedHere && !(lacksMap && BUNDLE.test(script.text))) return undefined;
  const lacks = [isMinifiedHere && 'is minified', lacksMap && 'has no source map that can be read'];
  const gains = [
    lacksMap && "name each finding's source, and tell the libraries from the app",
    isMinifiedHere && 'keep the names that the check and the messages go by',
  ];
  return (
    `moxkit: ${isTemporary(script) ? "the app's bundle" : script.path} ${lacks.filter(Boolean).join(' and ')}. ` +
    `A development build with a source map would ${gains.filter(Boolean).join('. It would also ')}.`
  );
}

/**
 * Whether this script may have defined the module `name`. It is ruled out only if the stack trace from the
 * module's definition names another script.
 */
const mayDefine = ({ script }: ScriptPlace, name: string): boolean =>
  originOf(name)?.includes(encodeURI(script.path)) ?? true;

let hasAdvised = false;

/** Recommends a development build, once for the whole run, if the app's bundle is minified or has no source map. */
export function adviseOnBuild(roots: string[]): void {
  if (hasAdvised) return;
  const advice = roots
    .flatMap((name) =>
      placesOfModule(findModule(name) as QueuedModule).filter((place) => mayDefine(place, name)),
    )
    .filter(({ script, offset }) => !isInstalled(fileAt(script, offset)))
    .map(adviceOn)
    .find(Boolean);
  if (!advice) return;
  hasAdvised = true;
  console.warn(advice);
}
