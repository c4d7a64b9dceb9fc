import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import maxBy from 'lodash-es/maxBy';
import memoize from 'lodash-es/memoize';
import { Lines } from '../app/scripts/Lines';
import { isTemporary, readSource } from '../app/scripts/pageScripts';
import type { Mapping, Script } from '../app/scripts/Script';
import { isTemplateFile } from '../app/scripts/sourcePath';
import { loadAcorn } from '../core/large';
import type { Place } from './Finding';
import { wordsOfScript, type Match, type ScriptSearch } from './ScriptSearch';
import { wordsOf } from './Words';

/** A place as it is shown to the user, with its file and line. */
export interface SourceLine {
  file: string;
  line: number;
  /** The text of that line around the place. */
  excerpt: string;
  column: number;
  /** The script or the template's URL, if `file` is the source that it was built from. */
  builtFile?: string;
}

/** How much of a line is kept on each side of a place. */
const MOST_AROUND = 400;

/** How many consecutive words must match, to accept a word that isn't on its mapping's line. */
const FEWEST_ALIKE = 2;

const linesOf = memoize((text: string) => new Lines(text));

function lineAt(file: string, text: string, offset: number): SourceLine {
  const line = linesOf(text).lineAt(offset);
  const start = Math.max(linesOf(text).startOf(line), offset - MOST_AROUND);
  const excerpt = text.slice(start, offset + MOST_AROUND).replace(/[\r\n][^]*/, '');
  return { file, line: line + 1, excerpt, column: offset - start };
}

/**
 * Finds a word's offset in the source file. A mapping covers a stretch of the script, so the word is counted
 * from that stretch's start.
 */
function offsetInSource(
  { script, position, offset }: Match,
  mapping: Mapping,
  text: string,
): number {
  const [built, source, lines] = [wordsOfScript(script), wordsOf(text), linesOf(text)];
  const word = built.list[position];
  const start = lines.startOf(mapping.line) + mapping.column;
  const rank = built.countBefore(word, offset) - built.countBefore(word, mapping.start);
  const found = source.positionsOf(word)[source.countBefore(word, start) + rank];
  if (found !== undefined && lines.lineAt(source.offsetOf(found)) === lines.lineAt(start))
    return source.offsetOf(found);
  // The word may be in a long string, or renamed. A coverage tool may add lines and leave the map as it was.
  const likeness = (at?: number): number =>
    at === undefined ? 0 : source.likeness(at, built, position);
  const best = maxBy([found, source.counterpartOf(built, position)], likeness);
  return best !== undefined && likeness(best) >= FEWEST_ALIKE ? source.offsetOf(best) : start;
}

/** The text of the file that a match comes from, and the offset of its word there. */
function originalOf(match: Match, place: Place): { text: string; offset: number } | undefined {
  const { script, file } = match;
  const inVersion = (text: string, words = wordsOfScript(script), position = match.position) => {
    const found = wordsOf(text).counterpartOf(words, position);
    return found === undefined ? undefined : { text, offset: wordsOf(text).offsetOf(found) };
  };
  if (isTemplateFile(file)) {
    // The source map holds only the loader's output, and not the template itself.
    const words = wordsOf(place.text);
    const inTemplate = (text: string) => inVersion(text, words, words.positionAt(place.offset));
    return inTemplate(readSource(file) ?? '') ?? inTemplate(place.text);
  }
  const source = script.sourceAt(match.offset);
  if (!source) return isTemporary(script) ? undefined : { text: script.text, offset: match.offset };
  const text = source.content ?? readSource(file);
  const mapping = script.mappingAt(match.offset);
  if (!mapping) return inVersion(text ?? '') ?? { text: script.text, offset: match.offset };
  if (text !== undefined) return { text, offset: offsetInSource(match, mapping, text) };
  return { text: '\n'.repeat(mapping.line), offset: mapping.line };
}

export function locate(place: Place, search: ScriptSearch): SourceLine {
  const { text, offset, url, unit } = place;
  const match = url === undefined || search.hasTemplateFiles() ? search.find(place) : undefined;
  // A template's URL helps the user more than the name of the script that caches it.
  const isTelling = match && (url === undefined || isTemplateFile(match.file));
  const original = isTelling && originalOf(match, place);
  if (!original) return { ...lineAt(url ?? unit, text, offset), builtFile: place.templateId };
  // The match gives the start of a word, so the finding's distance from that start is added.
  const wordStart = wordsOf(text).offsetOf(wordsOf(text).positionAt(offset));
  const shifted = original.offset + offset - wordStart;
  const isThere = original.text[shifted] === text[offset];
  const line = lineAt(match.file, original.text, isThere ? shifted : original.offset);
  return { ...line, builtFile: place.templateId ?? url ?? match.script.path };
}

/** The variables that a script uses and doesn't declare, by their offsets, each with whether its code is strict. */
const undeclaredIn = memoize(({ text }: Script): Map<number, boolean> | undefined => {
  const { analyze, parse } = loadAcorn();
  const scopes = attempt(() =>
    analyze(
      parse(text, {
        ecmaVersion: 'latest',
        ranges: true,
        allowReturnOutsideFunction: true,
      }) as never,
      {
        ecmaVersion: 2022,
        ignoreEval: true,
        // Without this, what is declared at the top counts as undeclared too.
        nodejsScope: true,
      },
    ),
  );
  if (isError(scopes)) return undefined;
  const isDynamic = (scope: { type: string; upper: unknown } | null): boolean =>
    !!scope && (scope.type === 'with' || isDynamic(scope.upper as typeof scope));
  const free = scopes.globalScope?.through.filter(({ from }) => !isDynamic(from)) ?? [];
  return new Map(free.map(({ identifier, from }) => [identifier.range?.[0] ?? -1, from.isStrict]));
});

/**
 * Whether the variable's own script declares it, and whether that code is strict. Undefined if the script
 * can't be read.
 */
export function variableInScript(
  place: Place,
  search: ScriptSearch,
): { isDeclared: boolean; isStrict: boolean } | undefined {
  const match = search.find(place);
  const undeclared = match && undeclaredIn(match.script);
  return (
    undeclared && {
      isDeclared: !undeclared.has(match.offset),
      isStrict: !!undeclared.get(match.offset),
    }
  );
}
