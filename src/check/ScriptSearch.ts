import maxBy from 'lodash-es/maxBy';
import memoize from 'lodash-es/memoize';
import once from 'lodash-es/once';
import { fileAt, scriptAt, scriptUrls } from '../app/scripts/pageScripts';
import type { Script } from '../app/scripts/Script';
import { isTemplateFile } from '../app/scripts/sourcePath';
import { isInstalled } from '../core/installed';
import type { Place } from './Finding';
import { Words, wordsOf } from './Words';

/** One occurrence of a word in a script. */
export interface Match {
  script: Script;
  position: number;
  offset: number;
  file: string;
}

/**
 * How many consecutive words identify a string as part of a template. One limit is for the unit's own file,
 * and one for other files.
 */
const FEWEST_BESIDE_UNIT = 3;
const FEWEST_IN_TEMPLATE_FILE = 6;

/** An option that names a template, a controller, a component or a state. */
const NAMING_OPTION = /\b(templateUrl|controller|component|redirectTo|parent)['"]?\s*[:=]\s*.$/;

export const wordsOfScript: (script: Script) => Words = memoize(
  ({ text }: Script) => new Words(text),
);

function matchAt(script: Script, position: number): Match {
  const offset = wordsOfScript(script).offsetOf(position);
  return { script, position, offset, file: fileAt(script, offset) };
}

const textBefore = ({ script, offset }: Match, length: number): string =>
  script.text.slice(Math.max(0, offset - length), offset);

/** Removes escapes, spaces and non-ASCII characters, because a build may write those in many ways. */
const bare = (text: string): string =>
  text
    .replace(/\\(?:u00|x)([2-7][\da-f])/gi, (_all, hex) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/\\+(u\w{4}|x\w\w|[nrt])?|[^!-~]/g, '');

/** Istanbul writes the whole of a file's source into a string in its code. */
function isQuotedSource({ script, offset }: Match): boolean {
  const start = script.lines().startOf(script.lines().lineAt(offset));
  return /^\s*"?sourcesContent"?:/.test(script.text.slice(start, start + 40));
}

const isMarkup = (text: string): boolean => /^\s*<|\{\{/.test(text);

const letters = (text: string): string => text.replace(/[^a-z\d]/gi, '').toLowerCase();

/** Finds the texts of functions, templates and names in the app's loaded scripts. */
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

  /** Each place in the scripts that holds the whole text, as code or as a string. */
  private readonly copiesOf = memoize((text: string): Match[] => {
    const words = wordsOf(text);
    const lead = text.slice(0, words.offsetOf(0));
    const isCode = /^[^<]*(\)\s*\{|=>)|^class\b/.test(text) && !/^\s*\{\{/.test(text);
    const isCopy = (match: Match): boolean => {
      const [script, start] = [match.script.text, match.offset - lead.length];
      if (isCode && script.startsWith(text, start)) return true;
      if (!isCode && !isMarkup(text) && !/\s/.test(text))
        return (
          /^(['"`])\1$/.test(`${script[start - 1]}${script[start + text.length]}`) &&
          script.startsWith(text, start)
        );
      const before = bare(textBefore(match, lead.length * 6 + 2));
      return [...'\'"`'].some((quote) => before.endsWith(quote + bare(lead)));
    };
    return this.matchesOf(words).filter((match) => isCopy(match) && !isQuotedSource(match));
  });

  /** Where a name is the first argument of a call or the value of `name`, as when a unit is registered. */
  private readonly registrationsOf = memoize((unit: string): Match[] =>
    this.copiesOf(unit).filter((match) => /(\(|\bname['"]?\s*:)\s*.$/.test(textBefore(match, 40))),
  );

  /** Finds the word of a script that corresponds to a place. */
  find(place: Place): Match | undefined {
    const position = wordsOf(place.text).positionAt(place.offset);
    const copy = this.copyFor(place);
    if (copy) return matchAt(copy.script, copy.position + position);
    return isMarkup(place.text) ? this.pieceFor(place, position) : undefined;
  }

  private matchesOf(words: Words): Match[] {
    return this.scripts().flatMap((script) =>
      wordsOfScript(script)
        .find(words)
        .map((position) => matchAt(script, position)),
    );
  }

  /** Scores a match. It is above 0 in the file that registers the unit, and highest right after the registration. */
  private nearness({ script, file, offset }: Match, unit: string): number {
    let most = 0;
    for (const one of this.registrationsOf(unit))
      if (one.script === script && one.file === file)
        most = Math.max(
          most,
          (one.offset < offset ? 2 : 1) + 1 / (2 + Math.abs(offset - one.offset)),
        );
    return most;
  }

  private copyFor({ text, unit, url }: Place): Match | undefined {
    const isName = !/[\s<{(]/.test(text);
    const isOption = (match: Match): boolean => isName && NAMING_OPTION.test(textBefore(match, 40));
    // A short name can occur in a string of any file, so the copies are filtered.
    const copies = this.copiesOf(text).filter(
      (match) => !isName || isOption(match) || this.nearness(match, unit) > 0,
    );
    if (copies.length < 2) return copies[0];
    const name = letters(url?.replace(/.*\//, '') ?? unit);
    const isNamedAlike = memoize((file: string) => letters(file).includes(name));
    return maxBy(
      copies,
      (match) =>
        this.nearness(match, unit) +
        (isOption(match) ? 0.9 : 0) +
        (isNamedAlike(match.file) ? 0.5 : 0) +
        (url && match.file.endsWith(url.replace(/^\.?\//, '')) ? 0.25 : 0),
    );
  }

  /** Code may put values between the pieces of a template, as html-loader does for an image. */
  private pieceFor({ text, unit }: Place, position: number): Match | undefined {
    const words = wordsOf(text);
    const pieces = this.scripts().flatMap((script) =>
      wordsOfScript(script)
        .positionsOf(words.list[position])
        .flatMap((at) => {
          const likeness = wordsOfScript(script).likeness(at, words, position);
          if (likeness < FEWEST_BESIDE_UNIT) return [];
          const match = matchAt(script, at);
          const isOfUnit = this.nearness(match, unit) > 0;
          const isOfFile = isTemplateFile(match.file) && likeness >= FEWEST_IN_TEMPLATE_FILE;
          return isOfUnit || isOfFile ? { match, likeness } : [];
        }),
    );
    return maxBy(pieces, 'likeness')?.match;
  }
}
