import { join } from 'node:path';
import { SERVER_VALUES_ADVICE } from '../../core/serverValues';
import { displayPath } from '../page/readPage';
import { pathOfUrl } from '../page/Site';
import type { BrowserError } from './inBrowser/loadErrors';

function describe(file: string, line: number | undefined, message: string, when: string): string {
  const advice = / is not defined/.test(message) ? `. ${SERVER_VALUES_ADVICE}` : '';
  return `${file}${line ? `:${line}` : ''} failed ${when}: ${message}${advice}`;
}

export const describeThrow = (failure: { file: string; line?: number; message: string }): string =>
  describe(failure.file, failure.line, failure.message, 'as it loaded');

export function describeBrowserError(
  { url, line, message }: BrowserError,
  basePath: string,
  when: string,
): string {
  const [, prefix, path = ''] = /\/(base|absolute)(\/.*)/.exec(pathOfUrl(url)) ?? [];
  const onDisk = prefix === 'base' ? join(basePath, path) : path.replace(/^\/(?=\w:)/, '');
  const file = prefix
    ? displayPath(onDisk).replace(/(\.html?)\.\d+\.js$/, '$1')
    : url || 'A script';
  return describe(file, line, message, when);
}
