import { pick } from '../../core/random';
import type { ValueMaker, Options } from '../Options';
import { digits, oneOf } from './fakerData';

const CARDS = {
  'american express': { prefixes: ['34', '37'], length: 15 },
  discover: { prefixes: ['6011'], length: 16 },
  mastercard: { prefixes: ['51', '52', '53', '54', '55'], length: 16 },
  visa: { prefixes: ['4'], length: 16 },
  'Diners Club': { prefixes: ['300', '301', '302', '303', '36', '38'], length: 14 },
  jcb: { prefixes: ['3528', '3529', '353', '354', '355', '356', '357', '358'], length: 16 },
  voyager: { prefixes: ['8699'], length: 15 },
};

/** The digit that makes a number pass the Luhn check. */
function checkDigit(body: string): number {
  let sum = 0;
  for (let at = body.length - 1, factor = 2; at >= 0; at--, factor = 3 - factor) {
    const product = Number(body[at]) * factor;
    sum += product > 9 ? product - 9 : product;
  }
  return (10 - (sum % 10)) % 10;
}

export const cardTypes = {
  ccType: (): ValueMaker => oneOf(Object.keys(CARDS)),
  ccNumber(options: Options): ValueMaker {
    const { prefixes, length } = options.format(CARDS, 'mastercard');
    return (random) => {
      const prefix = pick(random, prefixes);
      const body = prefix + digits(random, length - prefix.length - 1);
      return body + checkDigit(body);
    };
  },
};
