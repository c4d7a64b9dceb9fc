import maxBy from 'lodash-es/maxBy';
import memoize from 'lodash-es/memoize';
import once from 'lodash-es/once';
import { fileAt, scriptAt, scriptUrls } from '../app/scripts/loadedScripts';
import type { Script } from '../app/scripts/Script';
import { isTemplateFile } from '../app/scripts/sourcePath';
import { isInstalled } from '../core/installed';
import type { TextPlace } from './Finding';
import { Words, wordsOf } from './Words';

/** One occurrence of a word in a script. */
export interface WordMatch {
  script: Script;
  position: number;
  offset: number;
  file: string;
}

/**
 * How many consecutive words a string must share with a template to count as a piece of it. (A build may
 * split a template into several strings.) The first minimum is for the file that registers the component, and
 * the second is for a bundled HTML file.
 */
const MIN_WORDS_IN_UNIT_FILE = 3;
const MIN_WORDS_IN_TEMPLATE_FILE = 6;

/** Matches text that ends at the opening quote of an option's value, as in `templateUrl: '`. */
const NAMING_OPTION = /\b(templateUrl|controller|component|redirectTo|parent)['"]?\s*[:=]\s*.$/;

export const wordsOfScript: (script: Script) => Words = memoize(
  ({ text }: Script) => new Words(text),
);

function matchAt(script: Script, position: number): WordMatch {
  const offset = wordsOfScript(script).offsetOf(position);
  return { script, position, offset, file: fileAt(script, offset) };
}

const textBefore = ({ script, offset }: WordMatch, length: number): string =>
  script.text.slice(Math.max(0, offset - length), offset);

/** Removes escapes, spaces and non-ASCII characters, because a build may write those in many ways. */
const stripEscapes = (text: string): string =>
  text
    .replace(/\\(?:u00|x)([2-7][\da-f])/gi, (_all, hex) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/\\+(u\w{4}|x\w\w|[nrt])?|[^!-~]/g, '');

/** Whether a match is in the copy of the original source that Istanbul embeds in instrumented code. */
function isQuotedSource({ script, offset }: WordMatch): boolean {
  const start = script.lines().startOf(script.lines().lineAt(offset));
  return /^\s*"?sourcesContent"?:/.test(script.text.slice(start, start + 40));
}

const isMarkup = (text: string): boolean => /^\s*<|\{\{/.test(text);

const letters = (text: string): string => text.replace(/[^a-z\d]/gi, '').toLowerCase();

/**
 * Finds where a function, a template or a name is written in the app's scripts, so that a finding
 * can give a file and a line.
 */
export class ScriptSearch {
  private readonly scripts = once(() =>
    scriptUrls()
      .filter((url) => !isInstalled(url))
      .flatMap((url) => scriptAt(url).parts())
      .filter(({ path }) => !isInstalled(path)),
  );

  readonly hasTemplateFiles = once(() =>
    this.scripts().some((script) => script.sources().some(({ path }) => isTemplateFile(path))),
  );

  /** Finds each complete copy of `text` in the app's scripts. A copy may be code, or part of a string literal. */
  private readonly copiesOf = memoize((text: string): WordMatch[] => {
    const words = wordsOf(text);
    const lead = text.slice(0, words.offsetOf(0));
    const isCode = /^[^<]*(\)\s*\{|=>)|^class\b/.test(text) && !/^\s*\{\{/.test(text);
    const isCopy = (match: WordMatch): boolean => {
      const [script, start] = [match.script.text, match.offset - lead.length];
      if (isCode && script.startsWith(text, start)) return true;
      if (!isCode && !isMarkup(text) && !/\s/.test(text))
        return (
          /^(['"`])\1$/.test(`${script[start - 1]}${script[start + text.length]}`) &&
          script.startsWith(text, start)
        );
      const before = stripEscapes(textBefore(match, lead.length * 6 + 2));
      return [...'\'"`'].some((quote) => before.endsWith(quote + stripEscapes(lead)));
    };
    return this.matchesOf(words).filter((match) => isCopy(match) && !isQuotedSource(match));
  });

  /**
   * Finds where a name is registered: as a call's first argument, as in `.controller('Name'`, or as
   * `name: 'Name'`.
   */
  private readonly registrationsOf = memoize((unit: string): WordMatch[] =>
    this.copiesOf(unit).filter((match) => /(\(|\bname['"]?\s*:)\s*.$/.test(textBefore(match, 40))),
  );

  /** Given a position in the text of a function or a template, finds the same position in the app's scripts. */
  find(place: TextPlace): WordMatch | undefined {
    const position = wordsOf(place.text).positionAt(place.offset);
    const copy = this.copyFor(place);
    if (copy) return matchAt(copy.script, copy.position + position);
    return isMarkup(place.text) ? this.pieceFor(place, position) : undefined;
  }

  private matchesOf(words: Words): WordMatch[] {
    return this.scripts().flatMap((script) =>
      wordsOfScript(script)
        .find(words)
        .map((position) => matchAt(script, position)),
    );
  }

  /**
   * Scores how close a match is to the call that registers the name `unit`, such as `.controller('Name'`. The
   * score is 0 for a match in another file, and highest for a match just after the call.
   */
  private closenessToUnit({ script, file, offset }: WordMatch, unit: string): number {
    let most = 0;
    for (const one of this.registrationsOf(unit))
      if (one.script === script && one.file === file)
        most = Math.max(
          most,
          (one.offset < offset ? 2 : 1) + 1 / (2 + Math.abs(offset - one.offset)),
        );
    return most;
  }

  private copyFor({ text, unit, url }: TextPlace): WordMatch | undefined {
    const isName = !/[\s<{(]/.test(text);
    const isOption = (match: WordMatch): boolean =>
      isName && NAMING_OPTION.test(textBefore(match, 40));
    // If `text` is only a name, it may also occur in unrelated strings. So an occurrence counts only if it is an
    // option's value (`controller: 'Name'`), or is in the file that registers the controller, directive or
    // route.
    const copies = this.copiesOf(text).filter(
      (match) => !isName || isOption(match) || this.closenessToUnit(match, unit) > 0,
    );
    if (copies.length < 2) return copies[0];
    const name = letters(url?.replace(/.*\//, '') ?? unit);
    const isNamedAlike = memoize((file: string) => letters(file).includes(name));
    return maxBy(
      copies,
      (match) =>
        this.closenessToUnit(match, unit) +
        (isOption(match) ? 0.9 : 0) +
        (isNamedAlike(match.file) ? 0.5 : 0) +
        (url && match.file.endsWith(url.replace(/^\.?\//, '')) ? 0.25 : 0),
    );
  }

  /**
   * Finds the word at `position` of a template that the build has split into several strings. For example,
   * html-loader splits a template at each image: `'<img src="' + url + '">'`.
   */
  private pieceFor({ text, unit }: TextPlace, position: number): WordMatch | undefined {
    const words = wordsOf(text);
    const pieces = this.scripts().flatMap((script) =>
      wordsOfScript(script)
        .positionsOf(words.list[position])
        .flatMap((at) => {
          const likeness = wordsOfScript(script).countMatchingWords(at, words, position);
          if (likeness < MIN_WORDS_IN_UNIT_FILE) return [];
          const match = matchAt(script, at);
          const isOfUnit = this.closenessToUnit(match, unit) > 0;
          const isOfFile = isTemplateFile(match.file) && likeness >= MIN_WORDS_IN_TEMPLATE_FILE;
          return isOfUnit || isOfFile ? { match, likeness } : [];
        }),
    );
    return maxBy(pieces, 'likeness')?.match;
  }
}
