// The forms in which people write a number. NaN stands for "no such form".

import type { DecimalMark } from '../options.js';
import { CURRENCY } from './units.js';

/** Thousands are set apart by the other mark, a space or an apostrophe; in India, then by twos. */
const NUMBER_FORMS: Record<DecimalMark, RegExp> = {
  point:
    /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}([, '])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(?=,?\d)(\d*|[1-9]\d{0,2}([. '])\d{3}(\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/i,
};

const MONEY = `(?:(?:us|r|a|c|nz)\\$|${CURRENCY})`;
const OUTER_CURRENCY = new RegExp(`(?<=^[(+-]? ?)(${MONEY})\\.? *| *(${MONEY})\\.?(?=\\)?$)`, 'iu');

/** With the usual spaces, dashes and apostrophes, and without the wide forms of East Asia. */
function simplify(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  const narrow = text.replace(/[\uff01-\uffe6]/g, (wide) => wide.normalize('NFKC'));
  return narrow.replace(/\s/g, ' ').replace(/’/g, "'").replace(/[−–—]/g, '-');
}

/** The currency at either end of a cell, in lower case. */
export function currencyOf(text: string): string | undefined {
  const found = OUTER_CURRENCY.exec(simplify(text));
  return (found?.[1] ?? found?.[2])?.toLowerCase().replace(/^.+\$$/, '$');
}

/** The value of an amount with the given decimal mark. */
export function amountOf(text: string, mark: DecimalMark): number {
  const spaced = simplify(text);
  const bare = spaced.replace(OUTER_CURRENCY, '');
  // Accountants write a dash for zero and for no cents, and a debt in brackets or as 5-.
  if (bare !== spaced && /^-+$/.test(bare)) return 0;
  const plain = bare
    .replace(/^\( ?(.*?) ?\)$/, '-$1')
    .replace(/(?<=\d[.,])-+$/, '0')
    .replace(/^(\d.*\d|\d)-$/, '-$1')
    .replace(/ ?°$/, '');
  if (!NUMBER_FORMS[mark].test(plain)) return NaN;
  return Number(plain.replace(mark === 'point' ? /[, ']/g : /[. ']/g, '').replace(',', '.'));
}

export function isAmount(text: string): boolean {
  return !Number.isNaN(amountOf(text, 'point')) || !Number.isNaN(amountOf(text, 'comma'));
}

const PART = '(\\d+(?:[.,]\\d+)?)';
const ANGLE = new RegExp(
  `^([NSEW+−-])? ?${PART}(?:(?: ?[°º˚d:] ?| )(?:${PART}(?:(?: ?['′’:] ?| )(?:${PART} ?(?:["″”]|['′’]{2})?)?)?)?)? ?([NSEW])?$`,
  'i',
);

/** The degrees of `55°30'00"N`, `N 55 30.5` or `7.8W`, whose letter must be among `hemispheres`. */
export function angleOf(text: string, hemispheres: 'NS' | 'EW'): number {
  const [found, before, degrees, minutes, seconds, after] =
    ANGLE.exec(text.replace(/\s+/g, ' ')) ?? [];
  if (found === undefined || (before && after)) return NaN;
  const side = (before ?? after ?? '+').toUpperCase();
  if (/[A-Z]/.test(side) && !hemispheres.includes(side)) return NaN;
  const parts = [degrees, minutes, seconds].filter(Boolean).map((t) => Number(t.replace(',', '.')));
  const isSound = (part: number, k: number): boolean =>
    (k === 0 || part < 60) && (k === parts.length - 1 || Number.isInteger(part));
  if (!parts.every(isSound)) return NaN;
  return (/[SW−-]/.test(side) ? -1 : 1) * parts.reduce((sum, part, k) => sum + part / 60 ** k, 0);
}
