import { amount, boundAmount, fixed } from '../report/table.js';
import { compareOutcome } from '../tools/compare/comparison.js';
import type { PublishedRow } from '../tools/published/figures.js';
import { publishedRows } from '../tools/published/lookup.js';
import type { RunRecord } from '../tools/compare/run-file.js';
import { standardError } from './standard-streams.js';
import { checkedLabel } from '../tools/compare/proofs.js';
import { log } from './terminal.js';
import { printable } from '../report/printable.js';

const BAR_WIDTH = 24;
const ERASE_LINE = '\r\u001b[K';

/** A line for each instance that ends and, on a terminal, a bar below them. */
export class CompareProgress {
  private readonly rows: ReadonlyMap<string, PublishedRow> = publishedRows();
  private total: number = 0;
  private runFile: string = '';
  private done: number = 0;
  private ticker: NodeJS.Timeout | undefined;

  constructor(private readonly quiet: boolean) {}

  plan(total: number, runFile: string): void {
    this.total = total;
    this.runFile = runFile;
  }

  resume(count: number): void {
    this.done = count;
    if (this.quiet) return;
    const resumed = `${count} are already in ${this.runFile} (--fresh solves them again)`;
    log(`Instances: ${this.total}; ${count > 0 ? resumed : `results go to ${this.runFile}`}`);
  }

  start(name: string): void {
    if (this.quiet || !process.stderr.isTTY) return;
    const started = performance.now();
    const draw = (): void => {
      const bar = '#'
        .repeat(Math.floor((BAR_WIDTH * this.done) / this.total))
        .padEnd(BAR_WIDTH, '-');
      const seconds = Math.round((performance.now() - started) / 1000);
      const line = `[${bar}] ${this.done}/${this.total}  ${printable(name)}  ${seconds} s`;
      standardError.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    };
    draw();
    this.ticker = setInterval(draw, 1000);
  }

  /** Faults are shown at once, even when quiet. */
  end(record: RunRecord): void {
    this.close();
    const count = `[${String(++this.done).padStart(String(this.total).length)}/${this.total}]`;
    if ('failure' in record) {
      log(`${count} ${record.name}  failed: ${record.failure.message}`);
      return;
    }
    const row = this.rows.get(record.outcome.benchmark ?? '') ?? null;
    const result = compareOutcome(record, record.outcome, row);
    const cells = [
      `${count} ${record.name.padEnd(26)}`,
      result.status.padEnd(10),
      `LB ${boundAmount(result.lowerBound).padEnd(8)}`,
      `UB ${amount(result.cost).padEnd(6)}`,
      `${fixed(result.seconds, 2).padStart(6)} s`,
    ];
    if (result.treeVerdict === 'better') cells.push('better tree');
    if (result.proof !== undefined) cells.push(`checked: ${checkedLabel(result)}`);
    if (!this.quiet) log(cells.join('  '));
    if (result.proof?.fault !== undefined) log(`${record.name}: ${result.proof.fault}`);
    for (const text of result.contradictions) log(`${record.name}: CONTRADICTION: ${text}`);
  }

  interrupt(): void {
    this.close();
    log(`Interrupted with ${this.done} of ${this.total} done; run it again to resume.`);
  }

  close(): void {
    if (this.ticker === undefined) return;
    clearInterval(this.ticker);
    this.ticker = undefined;
    standardError.write(ERASE_LINE);
  }
}
