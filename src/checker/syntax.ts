import { demand, exact } from './exact.js';

export const FIRST_LINE = 'mstc-proof 1';

const ANY = -1;

/** For each rule that takes whole numbers, the length of each of its lists. */
const SHAPES = {
  tree: [ANY],
  assume: [ANY, ANY],
  refuted: [ANY],
  cut: [1, ANY],
  use: [ANY],
  sides: [1, ANY, ANY],
  without: [1],
  most: [2, ANY],
  least: [2, ANY],
  soft: [2, ANY],
  bound: [1, ANY, ANY],
  span: [0],
  region: [1, ANY, ANY],
  lower: [1],
  defer: [ANY],
  resume: [ANY],
  form: [1, ANY],
  times: [1, ANY, ANY],
  pairs: [1, ANY, ANY],
  around: [1, ANY],
  scale: [1],
  square: [1, ANY],
  pivot: [3],
  end: [0],
} as const;

export type Keyword = keyof typeof SHAPES;

const [SPACE, MINUS, ZERO, NINE, COLON] = Array.from(' -09:', (sign) => sign.charCodeAt(0));

/** Reads what follows the keyword: lists of whole numbers, with colons between them. */
export function parseLists(line: string, keyword: string): number[][] {
  demand(Object.hasOwn(SHAPES, keyword), 'there is no such rule');
  const shape: readonly number[] = SHAPES[keyword as Keyword];
  const lists: number[][] = [[]];
  for (let i = keyword.length; i < line.length;) {
    demand(line.charCodeAt(i++) === SPACE, 'a whole number or a colon is expected');
    if (line.charCodeAt(i) === COLON) {
      demand(lists.push([]) <= shape.length, 'there are too many lists');
      i++;
      continue;
    }
    const isNegative = line.charCodeAt(i) === MINUS;
    const first = isNegative ? ++i : i;
    let value = 0;
    for (; i < line.length; i++) {
      const code = line.charCodeAt(i);
      if (code < ZERO || code > NINE) break;
      value = 10 * value + (code - ZERO);
    }
    demand(i > first, 'a whole number or a colon is expected');
    lists[lists.length - 1].push(exact(isNegative ? 0 - value : value));
  }
  demand(lists.length === shape.length, 'a list is missing');
  const fits = shape.every((length, i) => length === ANY || length === lists[i].length);
  demand(fits, 'a list has the wrong length');
  return lists;
}

export function demandSameLength(first: readonly number[], second: readonly number[]): void {
  demand(first.length === second.length, 'two lists differ in length');
}

/** Checks lists of positions, such as edges or nodes. */
export class Positions {
  private readonly lastSeen: Float64Array;
  private checks: number = 0;

  constructor(
    count: number,
    private readonly noun: string,
  ) {
    this.lastSeen = new Float64Array(count);
  }

  /** Refuses a list with a position that does not exist, or is there twice. */
  check<List extends readonly number[]>(list: List): List {
    const { lastSeen, noun } = this;
    this.checks++;
    for (const i of list) {
      if (!(lastSeen[i] < this.checks)) demand(false, `${noun} ${i} is unknown, or listed twice`);
      lastSeen[i] = this.checks;
    }
    return list;
  }

  /** Whether the list last checked has this position. */
  has(i: number): boolean {
    return this.lastSeen[i] === this.checks;
  }
}
