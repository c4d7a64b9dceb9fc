import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import maxBy from 'lodash-es/maxBy';
import memoize from 'lodash-es/memoize';
import { Lines } from '../app/scripts/Lines';
import { isTemporary, readSource } from '../app/scripts/loadedScripts';
import type { Mapping, Script } from '../app/scripts/Script';
import { isTemplateFile } from '../app/scripts/sourcePath';
import { loadAcorn } from '../core/large';
import type { TextPlace } from './Finding';
import { wordsOfScript, type WordMatch, type ScriptSearch } from './ScriptSearch';
import { wordsOf } from './Words';

/** A position as it is shown to the user, with its file and line. */
export interface SourceLine {
  file: string;
  line: number;
  /** The text of the line, cut short if it is very long. */
  excerpt: string;
  column: number;
  /** What the build made from `file`: the path of a bundle, or the URL or id of a template. */
  builtFile?: string;
}

/** How many characters of a line are kept on each side of a position. */
const CONTEXT_LENGTH = 400;

/**
 * How many consecutive words must match between the source and the built script before moxkit accepts a
 * position that is not on the line given by the source map.
 */
const MIN_MATCHING_WORDS = 2;

const linesOf = memoize((text: string) => new Lines(text));

function lineAt(file: string, text: string, offset: number): SourceLine {
  const line = linesOf(text).lineAt(offset);
  const start = Math.max(linesOf(text).startOf(line), offset - CONTEXT_LENGTH);
  const excerpt = text.slice(start, offset + CONTEXT_LENGTH).replace(/[\r\n][^]*/, '');
  return { file, line: line + 1, excerpt, column: offset - start };
}

/**
 * Maps a word in a built script to its offset in the source file. The source map gives only a nearby starting
 * point in each file, so occurrences are counted from there: the second `user` in the script maps to the
 * second `user` in the source.
 */
function offsetInSource(
  { script, position, offset }: WordMatch,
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
  // The word isn't on the mapped line, which happens inside a long string or after instrumentation.
  // So the occurrence with the most similar neighbours is chosen.
  const likeness = (at?: number): number =>
    at === undefined ? 0 : source.countMatchingWords(at, built, position);
  const best = maxBy([found, source.counterpartOf(built, position)], likeness);
  return best !== undefined && likeness(best) >= MIN_MATCHING_WORDS ? source.offsetOf(best) : start;
}

/**
 * Returns the text of the original file that a match comes from, and the offset of the matched word
 * in it.
 */
function originalOf(
  match: WordMatch,
  place: TextPlace,
): { text: string; offset: number } | undefined {
  const { script, file } = match;
  const inVersion = (text: string, words = wordsOfScript(script), position = match.position) => {
    const found = wordsOf(text).counterpartOf(words, position);
    return found === undefined ? undefined : { text, offset: wordsOf(text).offsetOf(found) };
  };
  if (isTemplateFile(file)) {
    // The HTML file is read directly, because the source map holds only the JavaScript that the bundler made
    // from it.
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

export function locate(place: TextPlace, search: ScriptSearch): SourceLine {
  const { text, offset, url, unit } = place;
  const match = url === undefined || search.hasTemplateFiles() ? search.find(place) : undefined;
  // A finding in a template with a URL is not reported under the script that fills `$templateCache`. It is
  // reported under the template's HTML file if `match` is in that file, and otherwise under the URL.
  const isUseful = match && (url === undefined || isTemplateFile(match.file));
  const original = isUseful && originalOf(match, place);
  if (!original) return { ...lineAt(url ?? unit, text, offset), builtFile: place.templateId };
  // The match points at the start of a word, but the finding may be a few characters away from that start.
  const wordStart = wordsOf(text).offsetOf(wordsOf(text).positionAt(offset));
  const shifted = original.offset + offset - wordStart;
  const isThere = original.text[shifted] === text[offset];
  const line = lineAt(match.file, original.text, isThere ? shifted : original.offset);
  return { ...line, builtFile: place.templateId ?? url ?? match.script.path };
}

/**
 * Finds each use of an undeclared variable in a script. Returns a map from the use's offset to `true` in
 * strict-mode code, and `false` elsewhere.
 */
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
        // Without this option, eslint-scope reports a top-level `var` or function as undeclared.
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
 * Returns whether the variable at `place` is declared in its script, and whether it is used in
 * strict mode. Returns undefined if the script can't be read.
 */
export function variableInScript(
  place: TextPlace,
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
