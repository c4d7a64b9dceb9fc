import { readFileSync, writeFileSync } from 'node:fs';
import { decode, encode } from '@jridgewell/sourcemap-codec';

/** Leaves a map that gives the file and the line in moxkit's own source. The rest is most of its size, and no help in reading a failure. */
export function trimMap(file) {
  const map = JSON.parse(readFileSync(file, 'utf8'));
  const sources = map.sources.filter((source) => source.startsWith('../src/'));
  const indexOf = map.sources.map((source) => sources.indexOf(source));
  const lines = decode(map.mappings).map((segments) =>
    segments
      .map(([column, source, line], at) => {
        const start = at === 0 ? 0 : column;
        return indexOf[source] >= 0 ? [start, indexOf[source], line, 0] : [start];
      })
      .filter((one, at, all) => at === 0 || one[1] !== all[at - 1][1] || one[2] !== all[at - 1][2]),
  );
  writeFileSync(file, JSON.stringify({ version: 3, sources, names: [], mappings: encode(lines) }));
}
