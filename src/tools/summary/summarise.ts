import groupBy from 'lodash-es/groupBy';
import { counted } from '../../check/reportText';

/** A spec that has failed. Each of its errors has its stack mapped to the sources. */
export interface FailedSpec {
  suite: string[];
  description: string;
  errors: string[];
}

interface FailedUnit {
  title: string;
  file?: string;
  cause: string;
  /** The message's other lines, the last of which is the one to paste. */
  details: string[];
}

const FRAME =
  /^\s+at\s|^\s*(\S*@)?\S+:\d+(:\d+)?( <- \S+)?\)?$|^\s*\S*@\S|^\s*(<Jasmine>|error properties: .*)$/;
const FOREIGN_FRAME =
  /node_modules|bower_components|<Jasmine>|<anonymous>|error properties|\bmox(kit|\.js|\.min)|\bangular[\w.-]*\.js|\.made\.js|context\.js/;
const MOST_FRAMES = 3;
const TO_PASTE = /^\s*(given|skip):/;

const indented = (lines: string[], by = '  '): string[] =>
  lines.map((line) => (line ? by + line : line));

/** An error's message, and the frames that are the app's or the spec's. */
function partsOf(error: string): { message: string[]; frames: string[] } {
  const lines = error.replace(/^\t/gm, '').trimEnd().split('\n');
  const at = lines.findIndex((line, index) => index > 0 && FRAME.test(line));
  const message = at < 0 ? lines : lines.slice(0, at);
  const frames = lines
    .slice(message.length)
    .filter((line) => FRAME.test(line) && !FOREIGN_FRAME.test(line));
  message[0] = (message[0] ?? '')
    .replace(/^(Failed: )?\w*Error: (?=mox)/, '')
    .replace(/^(mox\.\w+: )+/, '');
  return { message, frames: frames.slice(0, MOST_FRAMES).map((line) => line.trim()) };
}

function unitOf({ description, errors }: FailedSpec): FailedUnit {
  const { message, frames } = partsOf(errors[0] ?? '');
  const [cause = '', ...rest] = message;
  const file = rest.find((line) => line.startsWith('Defined in '));
  return {
    title: description.replace(/^builds the /, ''),
    file: file?.slice('Defined in '.length),
    cause,
    details: [...frames.slice(0, 1), ...rest.filter((line) => line !== file)],
  };
}

/** Units whose causes differ only in their own names are one entry. */
function unitEntries(units: FailedUnit[]): string[] {
  const causeOf = ({ title, cause }: FailedUnit): string =>
    cause
      .split(/([^\w$.]+)/)
      .map((word) =>
        word.replace(/(Directive|Filter|\.)$/, '') === title.replace(/^\w+ /, '') ? 'it' : word,
      )
      .join('');
  const headOf = ({ title, file }: FailedUnit): string => (file ? `${title}  ${file}` : title);
  return Object.values(groupBy(units, causeOf)).flatMap((group) => {
    const [first] = group as [FailedUnit];
    if (group.length === 1)
      return ['', headOf(first), ...indented([first.cause, ...first.details])];
    const shared = first.details.filter((line) =>
      group.every(({ details }) => details.includes(line)),
    );
    const own = (unit: FailedUnit): string[] =>
      unit.details
        .filter((line) => TO_PASTE.test(line) && !shared.includes(line))
        .map((line) => line.trim());
    return [
      '',
      `${group.length} units fail for one cause. The first says: ${first.cause}`,
      ...indented([...shared, ...group.flatMap((unit) => [headOf(unit), ...indented(own(unit))])]),
    ];
  });
}

/** The findings in a failure of `checkApp`, without its first line and its list for `ignore`. */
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

/** What ends a run: the faults, then the units that don't build, then the other specs that fail. */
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
  const { true: needy = [], false: broken = [] } = groupBy(units, ({ details }) =>
    details.some((line) => /^\s*given:|moxkit\.server\.js/.test(line)),
  );
  return [
    ...section('Faults in the templates and the code:', check.flatMap(faultEntries)),
    ...section(`${counted(broken.length, 'unit')} with an error:`, unitEntries(broken)),
    ...section(`${counted(needy.length, 'unit')} in need of a value:`, unitEntries(needy)),
    ...section(`${counted(other.length, 'failing spec')}:`, other.flatMap(specEntries)),
    ...(check.length + unit.length > 0
      ? ['', 'To start green and fix these later, run Karma once more with --accept.']
      : []),
  ];
}
