import sortedLastIndex from 'lodash-es/sortedLastIndex';

/** Converts between offsets in a text and line numbers, which count from 0. */
export class Lines {
  private readonly starts = [0];

  constructor(text: string, lineEnd = /\r\n?|\n/g) {
    for (const { index, 0: end } of text.matchAll(lineEnd)) this.starts.push(index + end.length);
  }

  get count(): number {
    return this.starts.length;
  }

  lineAt(offset: number): number {
    return sortedLastIndex(this.starts, offset) - 1;
  }

  startOf(line: number): number {
    return this.starts[Math.min(line, this.count - 1)] ?? 0;
  }
}
