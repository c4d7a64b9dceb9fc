import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import uniqBy from 'lodash-es/uniqBy';
import { toPosixPath } from '../karma/fileList';
import { shortenWarnings, summarise, type FailedSpec } from './summarise';

interface SpecResult extends Omit<FailedSpec, 'errors'> {
  success: boolean;
  skipped: boolean;
  log: string[];
}

const DOTS_IN_A_LINE = 80;
const ABSOLUTE_PLACE = /(?<=^|[\s(@])(?:[A-Z]:)?\/[^\s:()]+(?=:\d)/gm;

/**
 * Creates the Karma reporter named `moxkit`. It prints a dot for each spec, and a summary of the
 * failures at the end.
 */
export function createReporter(formatError: (error: unknown) => string, basePath: string): object {
  // All output goes through `adapters`, because `karma run` adds a function to that array to copy the output to
  // its own terminal.
  const adapters = [(text: string): unknown => process.stdout.write(text)];
  let results: SpecResult[] = [];
  let errors: string[] = [];
  const logged = new Set<string>();
  let column = 0;
  const write = (text: string): void => adapters.forEach((adapter) => adapter(text));
  const writeLines = (lines: string[]): void => {
    const text = lines
      .join('\n')
      .replace(ABSOLUTE_PLACE, (path) =>
        existsSync(path) ? toPosixPath(relative(basePath, path)) : path,
      );
    write(`${column > 0 ? '\n' : ''}${text}\n`);
    column = 0;
  };

  return {
    adapters,
    onRunStart() {
      [results, errors] = [[], []];
      logged.clear();
    },
    onBrowserLog(_browser: unknown, message: unknown, type: string) {
      const line = `${type.toUpperCase()}: ${String(message).replace(/^'([^]*)'$/, '$1')}`;
      // A repeated warning is printed only once, because the app may log the same one in every spec.
      if (type === 'log' || !logged.has(line)) writeLines([shortenWarnings(line)]);
      logged.add(line);
    },
    onBrowserError(_browser: unknown, error: { message?: unknown } | string) {
      errors.push(
        formatError(typeof error === 'string' ? error : (error.message ?? error)).trimEnd(),
      );
    },
    onSpecComplete(_browser: unknown, result: SpecResult) {
      results.push(result);
      if (result.skipped) return;
      column = (column + 1) % DOTS_IN_A_LINE;
      write(`${result.success ? '.' : 'F'}${column === 0 ? '\n' : ''}`);
    },
    onRunComplete(_browsers: unknown, { error, disconnected }: Record<string, boolean>) {
      const ran = results.filter(({ skipped }) => !skipped);
      const failed = ran.filter(({ success }) => !success);
      const specs = failed.map(({ suite, description, log }) => ({
        suite,
        description,
        errors: log.map((one) => formatError(one)),
      }));
      const skipped = results.length - ran.length;
      const outcome = disconnected
        ? 'DISCONNECTED'
        : error || ran.length === 0
          ? 'ERROR'
          : failed.length > 0
            ? `(${failed.length} FAILED)`
            : 'SUCCESS';
      writeLines([
        // With several browsers, each reports the same failure, so duplicates are removed.
        ...summarise(
          uniqBy(specs, ({ suite, description, errors: [first = ''] }) =>
            [...suite, description, first.split('\n')[0]].join(),
          ),
        ),
        ...(errors.length > 0 ? ['', 'The run has an error outside its specs:', ...errors] : []),
        '',
        `Executed ${ran.length} of ${results.length}${skipped > 0 ? ` (skipped ${skipped})` : ''} ${outcome}`,
      ]);
    },
  };
}
createReporter.$inject = ['formatError', 'config.basePath'];
