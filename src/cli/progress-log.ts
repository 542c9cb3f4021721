import { crossingsOf } from '../problem/crossed-problem.js';
import type { Problem, Result } from '../problem/types.js';
import type { Progress } from '../solver/options.js';
import { formatCost, formatCount, formatCountOf, formatGap } from './figures.js';
import { formatRow } from '../report/plain-table.js';
import type { Column } from '../report/table.js';

const COLUMNS: (Column & { width: number })[] = [
  { header: 'Time', width: 8, align: 'right' },
  { header: 'Nodes', width: 11, align: 'right' },
  { header: 'Open', width: 9, align: 'right' },
  { header: 'Bound', width: 12, align: 'right' },
  { header: 'Best tree', width: 12, align: 'right' },
  { header: 'Gap', width: 7, align: 'right' },
  { header: 'Found by', width: 0, align: 'left' },
];
const WIDTHS = COLUMNS.map(({ width }) => width);

/** Better trees come in bursts: within this time only the last gets a row. */
const SECONDS_BETWEEN_TREES = 0.05;

/** Without a better tree, rows come at this share of the time so far, within the two limits. */
const QUIET_SHARE = 0.2;
const SHORTEST_QUIET_SECONDS = 0.5;
const LONGEST_QUIET_SECONDS = 30;
const SECONDS_BETWEEN_PROOF_ROWS = 2;

/** The live table of a solve: a row for a better tree, and one now and then in between. */
export class ProgressLog {
  private lastRow: Progress | null = null;
  private heldTree: Progress | null = null;
  private latest: Progress | null = null;

  constructor(private readonly write: (line: string) => void) {}

  start(problem: Problem): void {
    const { edges, conflicts = [] } = problem;
    const sizes = [
      formatCountOf(edges.length, 'edge'),
      formatCountOf(conflicts.length + (crossingsOf(problem)?.length ?? 0) / 2, 'conflict'),
    ];
    this.write(`Solving a problem of ${sizes.join(' and ')}`);
    this.write('');
    this.writeCells(COLUMNS.map(({ header }) => header));
  }

  update(progress: Progress): void {
    this.latest = progress;
    const sinceRow = progress.seconds - (this.lastRow?.seconds ?? -Infinity);
    if (progress.foundBy !== undefined) this.heldTree = progress;
    if (this.heldTree !== null) {
      const isFirstTree = (this.lastRow?.cost ?? null) === null;
      if (isFirstTree || sinceRow >= SECONDS_BETWEEN_TREES) this.writeRow(this.heldTree);
    } else if (sinceRow >= quietSeconds(progress.seconds)) {
      this.writeRow(progress);
    }
  }

  /** The last row always agrees with the result. */
  finish({ seconds, stats, lowerBound, cost, gap, stopReason }: Result): void {
    if (this.heldTree !== null) this.writeRow(this.heldTree);
    const openNodes = stopReason === 'finished' ? 0 : (this.latest?.openNodes ?? 0);
    this.writeRow({ seconds, nodes: stats.nodes, openNodes, lowerBound, cost, gap });
    this.write('');
  }

  /** Gives the function that shows the proving's progress. */
  startProof(): (progress: { seconds: number; nodes: number }) => void {
    this.write('Proving the result; Ctrl-C cuts the proof short, to a weaker bound');
    let lastSeconds = 0;
    return ({ seconds, nodes }) => {
      if (seconds < lastSeconds + Math.max(quietSeconds(seconds), SECONDS_BETWEEN_PROOF_ROWS))
        return;
      lastSeconds = seconds;
      this.writeCells([`${seconds.toFixed(2)}s`, formatCount(nodes)]);
    };
  }

  private writeRow(progress: Progress): void {
    const { seconds, nodes, openNodes, lowerBound, cost, gap, foundBy = '' } = progress;
    this.lastRow = progress;
    this.heldTree = null;
    this.writeCells([
      `${seconds.toFixed(2)}s`,
      formatCount(nodes),
      formatCount(openNodes),
      formatCost(lowerBound),
      formatCost(cost),
      formatGap(gap),
      foundBy,
    ]);
  }

  private writeCells(cells: string[]): void {
    this.write(formatRow(COLUMNS, WIDTHS, cells));
  }
}

function quietSeconds(seconds: number): number {
  return Math.min(Math.max(QUIET_SHARE * seconds, SHORTEST_QUIET_SECONDS), LONGEST_QUIET_SECONDS);
}
