import { demand, exact } from './exact.js';

export const FIRST_LINE = 'mstc-proof 1';

const MAX_LISTS = 3;
const [SPACE, MINUS, ZERO, NINE, COLON] = Array.from(' -09:', (sign) => sign.charCodeAt(0));

/** Reads what follows the keyword: lists of whole numbers, with colons between them. */
export function parseLists(line: string, start: number): number[][] {
  const lists: number[][] = [[]];
  for (let i = start; i < line.length;) {
    demand(line.charCodeAt(i++) === SPACE, 'a whole number or a colon is expected');
    if (line.charCodeAt(i) === COLON) {
      demand(lists.push([]) <= MAX_LISTS, 'there are too many lists');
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
  return lists;
}

/** A sign for each list: its length; `*` for any; `e` for edges; `=` for as long as the last. */
export function checkShape(lists: number[][], shape: string, edges: Positions): void {
  demand(lists.length >= shape.length, 'a list is missing');
  demand(lists.length <= shape.length, 'there are too many lists');
  lists.forEach((list, i) => {
    const sign = shape[i];
    if (sign === 'e') edges.check(list);
    else if (sign === '=')
      demand(list.length === lists[i - 1].length, 'two lists differ in length');
    else demand(sign === '*' || list.length === Number(sign), 'a list has the wrong length');
  });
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
  check(list: readonly number[]): void {
    const { lastSeen, noun } = this;
    this.checks++;
    for (const i of list) {
      if (!(lastSeen[i] < this.checks)) demand(false, `${noun} ${i} is unknown, or listed twice`);
      lastSeen[i] = this.checks;
    }
  }

  /** Whether the list last checked has this position. */
  has(i: number): boolean {
    return this.lastSeen[i] === this.checks;
  }
}
