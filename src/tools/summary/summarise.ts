import groupBy from 'lodash-es/groupBy';
import { counted } from '../../check/reportText';

/** A failed spec. The stack traces in `errors` are already source-mapped. */
export interface FailedSpec {
  suite: string[];
  description: string;
  errors: string[];
}

interface FailedUnit {
  title: string;
  file?: string;
  cause: string;
  frames: string[];
  /** The rest of the error message, after its first line. */
  details: string[];
  /** The end of the error message, which suggests code to paste, such as a `given:` or `skip:` option. */
  advice: string[];
}

const FRAME =
  /^\s+at\s|^\s*(\S*@)?\S+:\d+(:\d+)?( <- \S+)?\)?$|^\s*\S*@\S|^\s*(<Jasmine>|error properties: .*)$/;
const LIBRARY_FRAME =
  /node_modules|bower_components|<Jasmine>|(at |\()<anonymous>|error properties|\bmox(kit|\.js|\.min)|\bangular[\w.-]*\.js|\.made\.js|context\.js/;
const MAX_FRAMES = 3;
const MAX_WARNINGS = 5;
/**
 * Matches the start of a `describeApp` error. That part only names the service, controller or directive that
 * failed, and says nothing about the cause.
 */
const UNIT_PREFIX =
  /^(\S+ fails with placeholders for its inputs\. )?(\S+ threw while it was being built: )?/;
const SUGGESTED_CODE = /^\s*(given|skip):/;

const indented = (lines: string[], by = '  '): string[] =>
  lines.map((line) => (line ? by + line : line));

/** Splits an error into its message and its first stack frames. Frames from libraries are dropped. */
function partsOf(error: string): { message: string[]; frames: string[] } {
  const lines = error.replace(/^\t/gm, '').trimEnd().split('\n');
  const at = lines.findIndex((line, index) => index > 0 && FRAME.test(line));
  const message = at < 0 ? lines : lines.slice(0, at);
  const frames = lines
    .slice(message.length)
    .filter((line) => FRAME.test(line) && !LIBRARY_FRAME.test(line));
  message[0] = (message[0] ?? '')
    .replace(/^(Failed: )?\w*Error: (?=mox)/, '')
    .replace(/^(mox\.\w+: )+/, '');
  return { message, frames: frames.slice(0, MAX_FRAMES).map((line) => line.trim()) };
}

function unitOf({ description, errors }: FailedSpec): FailedUnit {
  const { message, frames } = partsOf(errors[0] ?? '');
  const [first = '', ...rest] = message;
  const file = rest.find((line) => line.startsWith('Defined in '));
  // `advice` starts at the line that introduces the suggested code, which is the line above the first `given:`
  // or `skip:`.
  const pasteAt = rest.findIndex((_, at) => SUGGESTED_CODE.test(rest[at + 1] ?? ''));
  const advice = pasteAt < 0 ? [] : rest.slice(pasteAt);
  return {
    title: description.replace(/^builds the /, ''),
    file: file?.slice('Defined in '.length),
    cause: first,
    frames: frames.slice(0, 1),
    details: rest.slice(0, rest.length - advice.length).filter((line) => line !== file),
    advice,
  };
}

/**
 * Returns a key for grouping failures that have the same cause. A message such as "Cannot read properties of
 * undefined" has many causes. If moxkit couldn't diagnose such an error, the key also includes the top stack
 * frame.
 */
function causeOf({ title, cause, details, frames }: FailedUnit): string {
  const unknown = /Unknown provider: \S+/.exec(cause)?.[0];
  if (unknown) return unknown;
  const isVague =
    details.some((line) => line.startsWith('The cause is not known')) &&
    /Cannot (read|set) prop/.test(cause);
  return [cause.replace(UNIT_PREFIX, ''), ...details, isVague ? (frames[0] ?? title) : ''].join(
    '\n',
  );
}

const headOf = ({ title, file }: FailedUnit): string => (file ? `${title}  ${file}` : title);

function groupEntry(group: FailedUnit[]): string[] {
  const [first] = group as [FailedUnit];
  const pasted = (start: string, { advice }: FailedUnit): string[] =>
    advice.filter((line) => line.trim().startsWith(start));
  const skipped = group.flatMap((unit) => pasted('skip:', unit));
  const names = skipped.map((line) => line.replace(/^\s*skip: \[|\]$/g, ''));
  return [
    `${group.length} units fail for one cause. The first says: ${first.cause}`,
    ...indented([
      ...first.frames,
      ...first.details,
      ...group.flatMap((unit) => [headOf(unit), ...pasted('given:', unit)]),
      ...(group.some((unit) => pasted('given:', unit).length > 0)
        ? ['Those entries go in one given, in the options of describeApp. Fill in each ….']
        : []),
      ...(names.length > 0 ? ['To leave them out:', `  skip: [${names.join(', ')}]`] : []),
    ]),
  ];
}

const unitEntries = (units: FailedUnit[]): string[] =>
  Object.values(groupBy(units, causeOf)).flatMap((group) => {
    if (group.length > 1) return ['', ...groupEntry(group)];
    const [unit] = group as [FailedUnit];
    const { cause, frames, details, advice } = unit;
    return ['', headOf(unit), ...indented([cause, ...frames, ...details, ...advice])];
  });

/** Returns the lines of a `checkApp` failure, without its heading and its suggested `ignore` list. */
const faultEntries = ({ errors }: FailedSpec): string[] =>
  errors.flatMap((error) =>
    error
      .replace(/^\t/gm, '')
      .replace(/\n\nTo start green[^]*/, '')
      .split('\n')
      .slice(1),
  );

function specEntries({ suite, description, errors }: FailedSpec): string[] {
  const parts = errors
    .map(partsOf)
    .flatMap(({ message, frames }) => [...message, ...indented(frames)]);
  return ['', [...suite, description].join(' '), ...indented(parts)];
}

const section = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? ['', title, ...indented(lines)] : [];

/**
 * Builds the summary at the end of a run: `checkApp`'s findings, then `describeApp`'s failures,
 * then other failed specs.
 */
export function summarise(failed: FailedSpec[]): string[] {
  const {
    check = [],
    unit = [],
    other = [],
  } = groupBy(failed, ({ suite, description, errors }) => {
    if (/^(\w*Error: )?mox\.checkApp: \d+ faults? found/.test(errors[0]?.trim() ?? ''))
      return 'check';
    return suite[suite.length - 1]?.startsWith('each unit of ') &&
      description.startsWith('builds the ')
      ? 'unit'
      : 'other';
  });
  const units = unit.map(unitOf).sort((a, b) => (a.title < b.title ? -1 : 1));
  const { true: missingValue = [], false: broken = [] } = groupBy(
    units,
    ({ details, advice }) =>
      // If the error suggests a similar name, the cause is probably a typo and not a missing value.
      !details.some((line) => line.endsWith('Is that meant?')) &&
      [...details, ...advice].some((line) => /^\s*given:|moxkit\.server\.js/.test(line)),
  );
  return [
    ...section('Faults in the templates and the code:', check.flatMap(faultEntries)),
    ...section(`${counted(broken.length, 'unit')} with an error:`, unitEntries(broken)),
    ...section(
      `${counted(missingValue.length, 'unit')} in need of a value:`,
      unitEntries(missingValue),
    ),
    ...section(`${counted(other.length, 'failing spec')}:`, other.flatMap(specEntries)),
    ...(check.length + unit.length > 0
      ? ['', 'To start green and fix these later, run Karma once more with --accept.']
      : []),
  ];
}

/**
 * Cuts `checkApp`'s warnings to the first few, because a long list would push the failures off the
 * screen.
 */
export function shortenWarnings(text: string): string {
  const [head = '', ...entries] = text.split('\n\n');
  const more = Number(/mox\.checkApp: (\d+) warnings/.exec(head)?.[1]) - MAX_WARNINGS;
  return more > 0
    ? [
        head,
        ...entries.slice(0, MAX_WARNINGS),
        `And ${more} more. To see all, run Karma with --reporters dots.`,
      ].join('\n\n')
    : text;
}
