import { isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import uniq from 'lodash-es/uniq';
import type { PlacedFinding, Report } from './Report';

function locationOf({
  place: { path, line, column },
  name,
  excerpt,
  column: at,
}: PlacedFinding): object {
  const isMarked = name !== '' && excerpt.startsWith(name, at);
  return {
    physicalLocation: {
      artifactLocation: isAbsolute(path)
        ? { uri: pathToFileURL(path).href }
        : { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: 'SRCROOT' },
      region:
        line > 0
          ? {
              startLine: line,
              startColumn: column,
              endColumn: isMarked ? column + name.length : undefined,
            }
          : undefined,
    },
  };
}

/** Formats the report as SARIF 2.1.0, which code scanning services and editors read. */
export function formatSarif({ findings, obstacles }: Report): string {
  const rules = uniq(findings.map(({ rule }) => rule)).sort();
  const run = {
    tool: { driver: { name: 'moxkit', rules: rules.map((id) => ({ id })) } },
    invocations: [
      {
        executionSuccessful: obstacles.length === 0,
        toolExecutionNotifications: obstacles.map((text) => ({
          level: 'error',
          message: { text },
        })),
      },
    ],
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(resolve('.')).href.replace(/\/?$/, '/') } },
    columnKind: 'utf16CodeUnits',
    results: findings.map((finding) => ({
      ruleId: finding.rule,
      ruleIndex: rules.indexOf(finding.rule),
      level: finding.level,
      message: { text: finding.message },
      locations: [locationOf(finding)],
    })),
  };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return JSON.stringify({ $schema, version: '2.1.0', runs: [run] }, undefined, 2);
}
