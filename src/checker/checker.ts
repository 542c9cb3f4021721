import type { Instance } from '../problem/instance.js';
import { demand, parseDecimal, Refusal } from './exact.js';
import { Rules } from './rules.js';
import { FIRST_LINE, parseLists } from './syntax.js';
import { type ProofCheck, verdict } from './verdict.js';

const MAX_LINE_LENGTH = 4_000_000;
const MAX_LINE_LENGTH_PER_EDGE = 40;
const MAX_QUOTED_LENGTH = 20;

/** Reads a proof in pieces of any size, and holds no more of it than a line. */
export class Checker {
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
    const { rules } = this;
    if (this.unfinishedLine !== '') this.read('\n');
    const fault = this.fault ?? { line: this.lines + 1, rule: 'end', cause: 'the line is missing' };
    if (this.fault === undefined && rules.hasEnded) {
      return verdict(rules.constraints, rules.goal, rules.tree);
    }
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
    demand(!rules.hasEnded, 'the proof has ended');
    const hasDecimals = keyword === 'goal' || keyword === 'grid';
    if (!hasDecimals) return rules.apply(keyword, parseLists(line, keyword.length));
    const [first, ...words] = line.split(' ', 4);
    const count = keyword === 'goal' ? 1 : 2;
    demand(first === keyword && words.length === count, 'a list has the wrong length');
    if (keyword === 'goal') rules.lowerGoal(parseDecimal(words[0]));
    else rules.setGrid(parseDecimal(words[0]), parseDecimal(words[1]));
  }
}
