import memoize from 'lodash-es/memoize';
import attempt from 'lodash-es/attempt';
import { parseScript, SCRIPT_HEAD } from '../app/source/Source';
import { readText } from '../core/files';
import { isInstalled } from '../core/installed';
import { runner } from '../runner/runner';
import type { Place } from './Finding';

/** A place as a reader knows it. */
export interface SourceLine {
  file: string;
  line: number;
  /** That line's text, and where in it the place is. */
  excerpt: string;
  column: number;
}

interface Script {
  file: string;
  text: string;
}

const readScript = memoize((url: string): Script => {
  const text = attempt(() => readText('mox.findFaults', runner.files, url));
  const path = decodeURI(new URL(url).pathname);
  return {
    file: path.replace(/^\/(base\/|absolute(?=\/)|__(src|spec)__\/)?/, ''),
    text: typeof text === 'string' ? text.replace(/\r\n/g, '\n') : '',
  };
});

/** The latest of the app's own scripts that has all these texts. Under Jest and Vitest there are none. */
function scriptWith(...texts: string[]): Script | undefined {
  const url = [...document.scripts]
    .map(({ src }) => src)
    .filter((src) => src.startsWith(`${location.origin}/`) && !isInstalled(src))
    .reverse()
    .find((src) => texts.every((text) => readScript(src).text.includes(text)));
  return url === undefined ? undefined : readScript(url);
}

/** The script that has a place's text, and the place's offset in it. */
function findInScripts({
  text,
  offset,
  unit,
}: Place): { script: Script; offset: number } | undefined {
  const before = text.slice(0, offset).replace(/\r\n/g, '\n');
  // The template of a component may be made of pieces, so then its line is looked for, or a part of that.
  const wordsAfter = (most: number): string =>
    text.slice(offset, offset + most).replace(/['"\\\r\n][^]*/, '');
  const tries: [string, number][] = [
    [text.replace(/\r\n/g, '\n'), before.length],
    [wordsAfter(40), 0],
    [wordsAfter(12), 0],
  ];
  for (const [wanted, into] of tries.filter(([one]) => one.length > 2)) {
    const script =
      scriptWith(wanted, unit) ?? (wanted === tries[0]?.[0] ? scriptWith(wanted) : undefined);
    if (!script) continue;
    const nearUnit = script.text.indexOf(wanted, Math.max(0, script.text.indexOf(unit)));
    return { script, offset: (nearUnit < 0 ? script.text.indexOf(wanted) : nearUnit) + into };
  }
  return undefined;
}

export function locate(place: Place): SourceLine {
  const found = place.url === undefined ? findInScripts(place) : undefined;
  const { text, offset } = found ? { ...found, text: found.script.text } : place;
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  return {
    file: place.url ?? found?.script.file ?? place.unit,
    line: text.slice(0, start).split('\n').length,
    excerpt: text.slice(start, offset + 400).replace(/[\r\n][^]*/, ''),
    column: offset - start,
  };
}

const asFunction = memoize(({ text }: Script) => parseScript(text));

/** Whether the script that holds a name declares it. Undefined if that script can't be read. */
export function isDeclaredInScript(place: Place): boolean | undefined {
  const found = findInScripts(place);
  const source = found && asFunction(found.script);
  const node = source?.nodes.find(
    ({ type, start }) =>
      type === 'Identifier' && start === SCRIPT_HEAD.length + (found?.offset ?? 0),
  );
  return node && !source?.isOutside(node);
}
