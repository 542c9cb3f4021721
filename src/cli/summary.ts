import type {
  PaidPenalty,
  ProofOutcome,
  Result,
  Status,
  StopReason,
  TreeEdge,
} from '../problem/types.js';
import { formatCost, formatCount, formatCountOf, formatGap } from './figures.js';
import { formatTable } from '../report/plain-table.js';
import type { Column } from '../report/table.js';

/** Longer lists would push the summary off the screen. */
const MAX_EDGES_SHOWN = 30;
const MAX_PENALTIES_SHOWN = 10;

const LABEL_WIDTH = 13;

const STATUS_WORDS: Record<Status, string> = {
  optimal: 'optimal',
  feasible: 'feasible (a tree, not proved best)',
  infeasible: 'infeasible',
  unknown: 'unknown (no tree found, and no proof that there is none)',
};

const STOP_WORDS: Record<StopReason, string | null> = {
  finished: null,
  'time-limit': 'at the time limit',
  'node-limit': 'at the node limit',
  gap: 'at the requested gap',
  interrupted: 'interrupted',
};

/** The result for a person: the tree and penalties if they are few, and then the verdict. */
export function formatSummary(
  result: Result,
  { read, note, savedTo }: { read?: string; note?: string; savedTo?: string } = {},
): string[] {
  const { status, stopReason, reason, cost, lowerBound, gap, tree, seconds, stats } = result;
  const isTreeShown = tree !== null && tree.length <= MAX_EDGES_SHOWN;
  const effort = [formatCountOf(stats.nodes, 'node'), formatCountOf(stats.threads, 'thread')];
  const hint = isTreeShown || savedTo !== undefined ? '' : ' (--output or --json gives them)';
  const isPartDone = stopReason === 'finished' && (status === 'feasible' || status === 'unknown');
  const fields: [string, string | null | undefined][] = [
    ['Read', read],
    ['Status', STATUS_WORDS[status]],
    ['Reason', reason],
    [
      'Next',
      status === 'infeasible'
        ? 'mstc explain, on the same input, names the cause and what to waive'
        : null,
    ],
    [
      'Stopped',
      isPartDone ? 'this part is done; mstc merge gives the whole' : STOP_WORDS[stopReason],
    ],
    ['Cost', cost === null ? null : String(cost)],
    ['Lower bound', lowerBound === null ? null : formatBound(lowerBound, cost)],
    ['Gap', gap === null ? null : formatGap(gap)],
    ['Tree', tree === null ? null : formatCountOf(tree.length, 'edge') + hint],
    ['Time', `${seconds.toFixed(3)} s (${effort.join(', ')})`],
    ['Proof', result.proof && describeProof(result.proof)],
    ['Note', note],
    ['Saved to', savedTo],
  ];
  const tables = [isTreeShown ? formatTree(tree) : [], formatPenalties(result)];
  return [
    ...tables.flatMap((lines) => (lines.length > 0 ? [...lines, ''] : [])),
    ...fields.flatMap(([label, value]) => (value ? label.padEnd(LABEL_WIDTH) + value : [])),
  ];
}

/** The lines that list the penalties of a result or a verification; none if none is paid. */
export function formatPenalties(paid: {
  penalties?: PaidPenalty[];
  penaltiesOmitted?: number;
}): string[] {
  const { penalties = [], penaltiesOmitted = 0 } = paid;
  if (penalties.length === 0) return [];
  const shown = penalties.slice(0, MAX_PENALTIES_SHOWN);
  const rows = shown.map(({ edges, penalty }) => [...edges, penalty].map(String));
  const rest = penalties.length + penaltiesOmitted - shown.length;
  const lines = formatTable(
    [...nameColumns('Edge', 'Used with'), { header: 'Penalty', align: 'right' }],
    rows,
  );
  return rest > 0 ? [...lines, `and ${formatCountOf(rest, 'more pair')}`] : lines;
}

/** The techniques that ran, the dearest first. */
export function formatStatistics({ stats: { techniques = [] } }: Result): string[] {
  const total = techniques.reduce((sum, { seconds }) => sum + seconds, 0);
  const rows = techniques
    .toSorted((a, b) => b.seconds - a.seconds)
    .map(({ name, seconds, trees, fixedEdges, rows }) => [
      name,
      seconds.toFixed(3),
      `${((100 * seconds) / total).toFixed(1)}%`,
      ...[trees, fixedEdges, rows].map(formatCount),
    ]);
  const figures = ['Seconds', 'Share', 'Trees', 'Fixed edges', 'Rows'].map((header): Column => ({
    header,
    align: 'right',
  }));
  return formatTable([...nameColumns('Technique'), ...figures], rows);
}

function describeProof({ status, lowerBound, seconds, cutShort, fault }: ProofOutcome): string {
  if (fault !== undefined) return 'failed';
  const shown = status === 'bounded' ? `lower bound ${formatCost(lowerBound)}` : status;
  return `${shown}${cutShort ? ', cut short' : ''} (${seconds.toFixed(3)} s; mstc check checks it)`;
}

function formatBound(lowerBound: number, cost: number | null): string {
  const short = formatCost(lowerBound);
  return short === formatCost(cost) ? String(lowerBound) : short;
}

function formatTree(tree: TreeEdge[]): string[] {
  if (tree.length === 0) return [];
  const rows = tree.map(({ edge, from, to, cost }) => [edge, from, to, cost].map(String));
  return formatTable(
    [...nameColumns('Edge', 'From', 'To'), { header: 'Cost', align: 'right' }],
    rows,
  );
}

function nameColumns(...headers: string[]): Column[] {
  return headers.map((header) => ({ header, align: 'left' }));
}
