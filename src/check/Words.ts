import sortedIndex from 'lodash-es/sortedIndex';
import sortedLastIndex from 'lodash-es/sortedLastIndex';
import { getOrCreate } from '../core/objects';

/**
 * Matches an escape sequence, a closing tag or a word. Only words are indexed, because a build may add or
 * remove escapes and closing tags.
 */
const TOKEN = /\\+(?:u[\da-fA-F]{4}|u\{\w+\}|x[\da-fA-F]{2}|[nrtbfv])?|\/[\w:-]+>|[\w$]+/g;

/** How many words on each side are compared, to tell apart two occurrences of the same word. */
const MAX_NEIGHBOURS = 40;

/**
 * An index of the words in a text. Texts are compared by their words, because those survive when a
 * build changes quotes, escapes and white space. A "position" counts words, and an "offset" counts
 * characters.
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

  /**
   * Returns the position of the word at an offset. Between words it returns the next word, and past
   * the end the last word.
   */
  positionAt(offset: number): number {
    const before = sortedLastIndex(this.offsets, offset) - 1;
    const isInside =
      before >= 0 && offset < this.offsetOf(before) + (this.list[before] ?? '').length;
    return Math.min(isInside ? before : before + 1, this.list.length - 1);
  }

  /** Counts the occurrences of a word before an offset. */
  countBefore(word: string | undefined, offset: number): number {
    return sortedIndex(this.positionsOf(word), sortedIndex(this.offsets, offset));
  }

  /** Searches this text for the argument's whole sequence of words, and returns the start position of each match. */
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

  /**
   * Counts the consecutive words that two texts have in common around a given word. That word is at
   * `position` in this text, and at `theirs` in the text `other`.
   */
  countMatchingWords(position: number, other: Words, theirs: number): number {
    const run = (direction: number): number => {
      let steps = 1;
      for (; steps <= MAX_NEIGHBOURS; steps++) {
        const word = this.list[position + steps * direction];
        if (word === undefined || word !== other.list[theirs + steps * direction]) break;
      }
      return steps - 1;
    };
    return run(-1) + 1 + run(1);
  }

  /**
   * Given a word's position in another version of this text, such as a minified one, returns its
   * position in this text.
   */
  counterpartOf(other: Words, theirs: number): number | undefined {
    const word = other.list[theirs];
    const positions = this.positionsOf(word);
    const rank = other.countBefore(word, other.offsetOf(theirs));
    if (positions.length === other.positionsOf(word).length) return positions[rank];
    let best: { position: number; score: number } | undefined;
    for (const [at, position] of positions.entries()) {
      // The fraction breaks ties. For example, when looking for the third `user` of `other`, the third `user` of
      // this text wins a tie.
      const score =
        this.countMatchingWords(position, other, theirs) + 1 / (2 + Math.abs(at - rank));
      if (!best || score > best.score) best = { position, score };
    }
    return best?.position;
  }
}

const known = new Map<string, Words>();

export const wordsOf = (text: string): Words => getOrCreate(known, text, () => new Words(text));
