import type { Report } from './Report';
import { formatSarif } from './sarif';
import { formatText } from './text';

const formatJson = ({ findings }: Report): string =>
  JSON.stringify(
    findings.map(({ rule, level, file, line, name, message }) => ({
      rule,
      level,
      file,
      line,
      name,
      message,
    })),
    undefined,
    2,
  );

export const FORMATS = { text: formatText, json: formatJson, sarif: formatSarif };

export type Format = keyof typeof FORMATS;
