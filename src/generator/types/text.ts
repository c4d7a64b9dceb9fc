import { pick } from '../../core/random';
import type { ValueMaker, Options, ValueType } from '../Options';
import { fakerData } from './fakerData';

const DEFAULT_WORDS = 5;
const WORDS_PER_VALUE = 20;
const CHARACTERS_PER_VALUE = 100;

const CHARACTERS: Record<string, string | undefined> = {
  l: 'abcdefghijklmnopqrstuvwxyz',
  u: 'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  n: '0123456789',
  s: '!#$%&*+-=?@^_~',
};

function wordsOf(
  options: Options,
  unwanted: RegExp,
): { words: string[]; count: ValueMaker<number> } {
  const value = options.text('value');
  if (value === undefined) {
    return { words: fakerData().words, count: options.lengths(DEFAULT_WORDS, WORDS_PER_VALUE) };
  }
  const words = value.toLowerCase().replace(unwanted, '').split(/\s+/).filter(Boolean);
  if (words.length === 0) throw options.wrong('value', 'text with a word in it');
  return { words, count: options.lengths(words.length, WORDS_PER_VALUE) };
}

/**
 * Creates a field type whose values are made of random words. `follow` formats each word after the first, for
 * example by putting a space before it.
 */
function phrase(unwanted: RegExp, follow: (word: string) => string): ValueType {
  return (options) => {
    const { words, count } = wordsOf(options, unwanted);
    const followers = words.map(follow);
    return (random) => {
      const length = count(random);
      let text = length > 0 ? pick(random, words) : '';
      for (let at = 1; at < length; at++) text += pick(random, followers);
      return text;
    };
  };
}

function characters(fallback: number): ValueType {
  return (options) => {
    const kinds = [...new Set((options.text('format') ?? 'luns').toLowerCase())];
    if (kinds.length === 0 || kinds.some((kind) => !CHARACTERS[kind])) {
      throw options.wrong(
        'format',
        'letters out of l (lower), u (upper), n (numeric) and s (special)',
      );
    }
    const codes = [...kinds.map((kind) => CHARACTERS[kind]).join('')].map((one) =>
      one.charCodeAt(0),
    );
    const count = options.lengths(fallback, CHARACTERS_PER_VALUE);
    return (random) => {
      let text = '';
      // Characters are added in chunks, because a string that grows one character at a time uses much more
      // memory.
      for (let left = count(random); left > 0; left -= CHARACTERS_PER_VALUE) {
        const run: number[] = [];
        for (let at = Math.min(left, CHARACTERS_PER_VALUE); at > 0; at--)
          run.push(pick(random, codes));
        text += String.fromCharCode(...run);
      }
      return text;
    };
  };
}

const PUNCTUATION = /[^\p{L}\p{M}\p{N}\s]/gu;
const PUNCTUATION_AND_DIGITS = /[^\p{L}\p{M}\s]/gu;

const camelCase = phrase(PUNCTUATION_AND_DIGITS, (word) =>
  word.replace(/^./u, (first) => first.toUpperCase()),
);

export const textTypes = {
  text: phrase(PUNCTUATION, (word) => ` ${word}`),
  slugFromText: phrase(PUNCTUATION, (word) => `_${word}`),
  camelCasefromText: camelCase,
  camelCaseFromText: camelCase,
  letter: characters(100),
  password: characters(10),
};
