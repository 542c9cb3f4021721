// Turns the text of a proof into steps. Nothing here is trusted: the checker judges each step that
// it is handed, so a text that is misread can only be refused, or be another valid proof.

import { demand, parseDecimal, Refusal } from '../checker/exact.js';
import { Rules } from '../checker/rules.js';
import type { Instance } from '../problem/instance.js';
import { type Verdict, verdictOf } from './verdict.js';

export const FIRST_LINE = 'mstc-proof 1';

const MAX_LINE_LENGTH = 4_000_000;
const MAX_LINE_LENGTH_PER_EDGE = 40;
const MAX_QUOTED_LENGTH = 20;
const MAX_LISTS = 3;
const [SPACE, MINUS, ZERO, NINE, COLON] = Array.from(' -09:', (sign) => sign.charCodeAt(0));

/** What the checker itself has established. */
export interface ProofCheck extends Omit<Verdict, 'status'> {
  valid: boolean;
  /** Null unless the proof is valid. */
  status: Verdict['status'] | null;
  /** Why the proof is refused. */
  fault?: { line: number; rule: string; cause: string };
}

/** Reads a proof in pieces of any size, and holds no more of it than a line. */
export class ProofReader {
  /** The lines read so far. */
  lines: number = 0;
  private fault: ProofCheck['fault'];
  private readonly rules: Rules;
  private readonly maxLineLength: number;
  private unfinishedLine: string = '';

  constructor(instance: Instance) {
    this.rules = new Rules(instance);
    this.maxLineLength = MAX_LINE_LENGTH + MAX_LINE_LENGTH_PER_EDGE * instance.m;
  }

  /** Returns false once the proof is refused. */
  read(text: string): boolean {
    for (let start = 0; this.fault === undefined && start < text.length;) {
      const newline = text.indexOf('\n', start);
      const end = newline < 0 ? text.length : newline;
      this.unfinishedLine += text.slice(start, end);
      if (newline >= 0 || this.unfinishedLine.length > this.maxLineLength) this.endLine();
      start = end + 1;
    }
    return this.fault === undefined;
  }

  finish(): ProofCheck {
    if (this.unfinishedLine !== '') this.read('\n');
    const { constraints, established } = this.rules;
    if (this.fault === undefined && established !== null) {
      return { valid: true, ...verdictOf(constraints, established) };
    }
    const fault = this.fault ?? { line: this.lines + 1, rule: 'end', cause: 'the line is missing' };
    return { valid: false, status: null, cost: null, lowerBound: null, fault };
  }

  private endLine(): void {
    const line = this.unfinishedLine;
    this.unfinishedLine = '';
    this.lines++;
    const keyword = /^[a-z-]*/.exec(line)![0];
    try {
      demand(line.length <= this.maxLineLength, 'the line is too long');
      this.step(line.endsWith('\r') ? line.slice(0, -1) : line, keyword);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const rule = keyword.slice(0, MAX_QUOTED_LENGTH);
      this.fault = { line: this.lines, rule, cause: error.message };
    }
  }

  private step(line: string, keyword: string): void {
    const { rules } = this;
    if (this.lines === 1) return demand(line === FIRST_LINE, `"${FIRST_LINE}" is expected`);
    if (line === '' || line.startsWith('#')) return;
    demand(rules.established === null, 'the proof has ended');
    const hasDecimals = keyword === 'goal' || keyword === 'grid';
    if (!hasDecimals) return rules.apply(keyword, parseLists(line, keyword.length));
    const [first, ...words] = line.split(' ', 4);
    const count = keyword === 'goal' ? 1 : 2;
    demand(first === keyword && words.length === count, 'a list has the wrong length');
    if (keyword === 'goal') rules.lowerGoal(parseDecimal(words[0]));
    else rules.setGrid(parseDecimal(words[0]), parseDecimal(words[1]));
  }
}

/** Reads what follows the keyword: lists of whole numbers, with colons between them. */
function parseLists(line: string, start: number): number[][] {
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
    lists[lists.length - 1].push(isNegative ? 0 - value : value);
  }
  return lists;
}
