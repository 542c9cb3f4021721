// The unit that a heading names: `Cost (kEUR)`, `length_km`, `Price per metre`.

const LENGTHS: readonly [RegExp, number][] = [
  [/^mm$/, 0.001],
  [/^cm$/, 0.01],
  [/^(m|met(er|re)s?)$/, 1],
  [/^(km|kilomet(er|re)s?)$/, 1000],
  [/^(ft|foot|feet)$/, 0.3048],
  [/^(yds?|yards?)$/, 0.9144],
  [/^(mi|miles?)$/, 1609.344],
  [/^(nm|nmi)$/, 1852],
];

const SCALES: readonly [RegExp, number][] = [
  [/^(c|ct|cents?)$/, 0.01],
  [/^(k|t|1?000s?|tsd|thousands?)$/, 1e3],
  [/^(m|mm|mn|mio|mill?|millions?)$/, 1e6],
  [/^(bn|billions?)$/, 1e9],
];

/** Signs, codes and abbreviations, in lower case. */
export const CURRENCY =
  '\\p{Sc}|euros?|eur|usd|gbp|dkk|nok|sek|isk|chf|pln|czk|huf|jpy|cny|rmb|inr|krw|twd|aud|cad|nzd|brl|mxn|zar|kr|zł|kč|fr';

const SCALED_CURRENCY = new RegExp(`^(k|t|m|mio)?(${CURRENCY})$`, 'u');

/** The codes that each sign may stand for. */
const CODES_OF_SIGNS: Readonly<Record<string, RegExp>> = {
  '€': /^eur/,
  $: /^(usd|aud|cad|nzd|twd|mxn|brl)$/,
  '£': /^gbp$/,
  '¥': /^(jpy|cny|rmb)$/,
  '₹': /^inr$/,
  '₩': /^krw$/,
  kr: /^(dkk|nok|sek|isk)$/,
  zł: /^pln$/,
  kč: /^czk$/,
  fr: /^chf$/,
};

const PER = /^(\/|per|pr|pro|par)$/;
const DEGREES = /^(°|deg|degrees?|dd|wgs)$/;
const FILLER = /^(in|of|s|decimal|84|100)$/;
const BRACKETED = /\((.*?)\)|\[(.*?)\]/gs;

export interface Unit {
  currency?: string;
  /** Such as 1000 for kEUR. */
  scale: number;
  /** For a length: metres in the unit. */
  metres?: number;
  /** For a rate: the metres that it is for. */
  perMetres?: number;
  isDegrees: boolean;
  /** What stands in brackets, if it is none of the above. */
  other?: string;
}

function tokensOf(text: string): string[] {
  const spaced = text.normalize('NFKC').replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  const lower = spaced.toLowerCase().replace(/per(?=k?m\b|(kilo)?met|mile|f(oo)?t)/, ' per ');
  return lower.match(/\p{L}+|\d+|[\p{Sc}/°]/gu) ?? [];
}

const lookUp = (table: readonly [RegExp, number][], token: string = ''): number | undefined =>
  table.find(([pattern]) => pattern.test(token))?.[1];

function isUnitToken(token: string): boolean {
  const isWord = [SCALED_CURRENCY, PER, DEGREES, FILLER].some((pattern) => pattern.test(token));
  return isWord || (lookUp(LENGTHS, token) ?? lookUp(SCALES, token)) !== undefined;
}

/** A heading's words as one, and the tokens of its unit. */
function split(heading: string): { stem: string; unit: string[]; bracketed: string[] } {
  const words = tokensOf(heading.replace(BRACKETED, ' '));
  const bracketed = tokensOf(heading.match(BRACKETED)?.join(' ') ?? '');
  const end = Math.max(1, words.findLastIndex((word) => !isUnitToken(word)) + 1);
  // A heading may be a unit alone, as `EUR/m` or `km`.
  const isAllUnit = end === 1 && words.length > 0 && isUnitToken(words[0]);
  const unit = words.slice(isAllUnit ? 0 : end).concat(bracketed);
  return { stem: words.slice(0, end).join(''), unit, bracketed };
}

export function withoutUnit(heading: string): string {
  return split(heading).stem;
}

export function unitOf(heading: string): Unit {
  const { unit: tokens, bracketed } = split(heading);
  const unit: Unit = { scale: 1, isDegrees: tokens.some((token) => DEGREES.test(token)) };
  const per = tokens.findIndex((token) => PER.test(token));
  const amount = per < 0 ? tokens : tokens.slice(0, per);
  if (per >= 0) {
    const count = Number(tokens[per + 1]);
    const metres = lookUp(LENGTHS, tokens[per + (count > 0 ? 2 : 1)]);
    if (metres !== undefined) unit.perMetres = metres * (count > 0 ? count : 1);
  }
  const money = amount.map((token) => SCALED_CURRENCY.exec(token)).find(Boolean);
  const metres = amount.map((token) => lookUp(LENGTHS, token)).find(Boolean);
  const scale = amount.map((token) => lookUp(SCALES, token)).find(Boolean);
  if (money) {
    unit.currency = money[2].replace(/^euros?$/, 'eur');
    unit.scale = lookUp(SCALES, money[1]) ?? scale ?? 1;
    // In `cost_eur_km`, the stroke is left out. An m there may as well be a million.
    if (scale === undefined) unit.perMetres ??= metres;
  } else if (metres !== undefined) unit.metres = metres;
  else if (scale !== undefined) unit.scale = scale;
  else if (bracketed.length > 0 && per < 0) unit.other = bracketed.join(' ');
  return unit;
}

export function isSameCurrency(a: string, b: string): boolean {
  return a === b || (CODES_OF_SIGNS[a]?.test(b) ?? CODES_OF_SIGNS[b]?.test(a) ?? false);
}

/** Whether amounts in two units can be added: surely not, perhaps not, or as far as is known. */
export function compareUnits(a: Unit, b: Unit): 'different' | 'doubtful' | 'same' {
  if (a.currency !== undefined && b.currency !== undefined) {
    return isSameCurrency(a.currency, b.currency) && a.scale === b.scale ? 'same' : 'different';
  }
  if (a.metres !== undefined && b.metres !== undefined) {
    return a.metres === b.metres ? 'same' : 'different';
  }
  const [first, second] = [a, b].map((unit) => unit.currency ?? unit.metres ?? unit.other);
  const areOthers = first !== undefined && second !== undefined && first !== second;
  return areOthers || a.scale !== b.scale ? 'doubtful' : 'same';
}
