import { styleText } from 'node:util';
import sortBy from 'lodash-es/sortBy';
import { counted, underline } from '../../check/reportText';
import { BASELINE_FILE } from '../../runner/baseline';
import type { PlacedFinding, Report } from './Report';

const COLOURS = { error: 'red', warning: 'yellow' } as const;

/**
 * Replaces control characters other than `\n` with spaces, so that the app's text can't send commands to the
 * terminal.
 */
const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, ' ');

function hasColours(): boolean {
  const { FORCE_COLOR: forced } = process.env;
  if (forced !== undefined) return !/^(0|false)$/.test(forced);
  return !!process.stdout.isTTY && process.stdout.hasColors();
}

const paint = (style: Parameters<typeof styleText>[0], text: string): string =>
  hasColours() ? styleText(style, text, { validateStream: false }) : text;

function describe(finding: PlacedFinding): string {
  const { place, level, message, rule } = finding;
  const where = place.line > 0 ? `${place.path}:${place.line}:${place.column}` : place.path;
  const head = `  ${printable(where)}  ${paint(COLOURS[level], level)}  ${printable(message)}  ${paint('dim', rule)}`;
  const [code, marks = ''] = underline(finding);
  return code === undefined
    ? head
    : [head, printable(code), paint(COLOURS[level], marks)].join('\n      ');
}

/** Formats the findings grouped by file, followed by a line of totals. */
export function formatText({ findings, accepted, obstacles }: Report): string {
  const lines = sortBy(findings, 'place.path', 'place.line', 'place.column').flatMap(
    (one, at, all) => [
      ...(one.place.path === all[at - 1]?.place.path
        ? []
        : [paint('underline', printable(one.place.path))]),
      describe(one),
      ...(one.place.path === all[at + 1]?.place.path ? [] : ['']),
    ],
  );
  const errors = findings.filter(({ level }) => level === 'error').length;
  const counts = [
    `${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}`,
    ...(accepted > 0 ? [`${accepted} accepted in ${BASELINE_FILE}`] : []),
    ...(obstacles.length > 0 ? ["but the app didn't load in full"] : []),
  ];
  return [...lines, paint(errors + obstacles.length > 0 ? 'red' : 'green', counts.join(', '))].join(
    '\n',
  );
}
