import sortedIndex from 'lodash-es/sortedIndex';
import sortedLastIndex from 'lodash-es/sortedLastIndex';
import { getOrCreate } from '../core/objects';

/** An escape, a closing tag or a word. The model adds closing tags to a template, so they don't count. */
const TOKEN = /\\+(?:u[\da-fA-F]{4}|u\{\w+\}|x[\da-fA-F]{2}|[nrtbfv])?|\/[\w:-]+>|[\w$]+/g;

/** How many words on each side are compared, to tell one use of a word from another. */
const MOST_AROUND = 40;

/**
 * The words of a text, with an index. They stay the same when a build escapes the text, cuts it into
 * pieces, or changes its quotes, spaces and line ends. A position counts words, and an offset characters.
 */
export class Words {
  readonly list: string[] = [];
  readonly offsets: number[] = [];
  private readonly index = new Map<string, number[]>();

  constructor(readonly text: string) {
    for (const { 0: word, index } of text.matchAll(TOKEN)) {
      if (word[0] === '\\' || word[0] === '/') continue;
      getOrCreate(this.index, word, () => []).push(this.list.length);
      this.list.push(word);
      this.offsets.push(index);
    }
  }

  positionsOf(word: string | undefined): number[] {
    return this.index.get(word ?? '') ?? [];
  }

  offsetOf(position: number): number {
    return this.offsets[position] ?? 0;
  }

  /** The position of the word that an offset is in, or else of the next, or else of the last. */
  positionAt(offset: number): number {
    const before = sortedLastIndex(this.offsets, offset) - 1;
    const isInside =
      before >= 0 && offset < this.offsetOf(before) + (this.list[before] ?? '').length;
    return Math.min(isInside ? before : before + 1, this.list.length - 1);
  }

  /** How many times a word stands before an offset. */
  countBefore(word: string | undefined, offset: number): number {
    return sortedIndex(this.positionsOf(word), sortedIndex(this.offsets, offset));
  }

  /** The positions at which all the words of another text follow each other here. */
  find({ list, index }: Words): number[] {
    let rarest: { here: number[]; at: number } | undefined;
    for (const [word, [at = 0]] of index) {
      const here = this.index.get(word);
      if (!here) return [];
      if (!rarest || here.length < rarest.here.length) rarest = { here, at };
    }
    const { here = [], at = 0 } = rarest ?? {};
    return here
      .map((position) => position - at)
      .filter((start) => list.every((word, step) => this.list[start + step] === word));
  }

  /** How many consecutive words around a position here equal those around a position in another text. */
  likeness(position: number, other: Words, theirs: number): number {
    const run = (direction: number): number => {
      let steps = 1;
      for (; steps <= MOST_AROUND; steps++) {
        const word = this.list[position + steps * direction];
        if (word === undefined || word !== other.list[theirs + steps * direction]) break;
      }
      return steps - 1;
    };
    return run(-1) + 1 + run(1);
  }

  /** Finds the position in this text that corresponds to a word of another version of it. */
  counterpartOf(other: Words, theirs: number): number | undefined {
    const word = other.list[theirs];
    const positions = this.positionsOf(word);
    const rank = other.countBefore(word, other.offsetOf(theirs));
    if (positions.length === other.positionsOf(word).length) return positions[rank];
    let best: { position: number; score: number } | undefined;
    for (const [at, position] of positions.entries()) {
      // If two positions match equally well, the one whose occurrence number is closer wins.
      const score = this.likeness(position, other, theirs) + 1 / (2 + Math.abs(at - rank));
      if (!best || score > best.score) best = { position, score };
    }
    return best?.position;
  }
}

const known = new Map<string, Words>();

export const wordsOf = (text: string): Words => getOrCreate(known, text, () => new Words(text));
