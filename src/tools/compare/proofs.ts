// What the checked proofs of a run establish, and what they cost.

import { amount, boundAmount, fixed, numberField, type Table } from '../../report/table.js';
import { tableOf, textField } from '../../report/table.js';
import type { ComparedInstance } from './comparison.js';
import type { ProofRecord } from './run-file.js';

/** Shorter solves are mostly the engine's warm-up, so their ratios say little. */
const MIN_TIMED_SECONDS = 1;

type Proved = ComparedInstance & { proof: ProofRecord };

export interface ProofSummary {
  /** The instances that the solver closed, and those of them for which the checker agrees. */
  closed: { count: number; checked: number };
  /** The others: checked bounds above the published, and the most that one lacks of ours, in %. */
  unclosed: { count: number; checked: number; abovePublished: number; largestLoss: number | null };
  /** Totals, over the instances that took more than a second to solve. */
  timed: { count: number; solving: number; proving: number; checking: number };
  largestBytes: number;
  checkerMemoryMb: number;
}

const hasProof = (instance: ComparedInstance): instance is Proved => instance.proof !== undefined;

/** What the checker established, in a word; empty if no proof was asked for. */
export function checkedLabel({ proof }: ComparedInstance): string {
  if (proof === undefined) return '';
  return proof.status === 'bounded' ? 'bound' : (proof.status ?? 'REFUSED');
}

/** Null if no instance has a proof. Those without one count as unchecked. */
export function summariseProofs(instances: readonly ComparedInstance[]): ProofSummary | null {
  const proved = instances.filter(hasProof);
  if (proved.length === 0) return null;
  const closed = instances.filter(({ status }) => status === 'optimal' || status === 'infeasible');
  const unclosed = instances.filter((instance) => !closed.includes(instance));
  const bounded = unclosed.filter(hasProof).filter(({ proof }) => proof.lowerBound !== null);
  const losses = bounded
    .filter(({ lowerBound }) => lowerBound)
    .map(
      ({ lowerBound, proof }) => (100 * (lowerBound! - proof.lowerBound!)) / Math.abs(lowerBound!),
    );
  const timed = proved.filter(({ seconds }) => seconds > MIN_TIMED_SECONDS);
  const total = (secondsOf: (instance: Proved) => number): number =>
    timed.reduce((sum, instance) => sum + secondsOf(instance), 0);
  return {
    closed: {
      count: closed.length,
      checked: closed.filter(({ status, proof }) => proof?.status === status).length,
    },
    unclosed: {
      count: unclosed.length,
      checked: bounded.length,
      abovePublished: bounded.filter(
        ({ proof, published }) => proof.lowerBound! > (published?.bestLowerBound ?? Infinity),
      ).length,
      largestLoss: losses.length === 0 ? null : Math.max(...losses),
    },
    timed: {
      count: timed.length,
      solving: total(({ seconds }) => seconds),
      proving: total(({ proof }) => proof.provingSeconds),
      checking: total(({ proof }) => proof.checkingSeconds),
    },
    largestBytes: Math.max(...proved.map(({ proof }) => proof.bytes)),
    checkerMemoryMb: Math.max(...proved.map(({ proof }) => proof.checkerMemoryMb)),
  };
}

/** Measures and their values, for the table of the summary. */
export function proofSummaryRows(summary: ProofSummary, anyPublished: boolean): string[][] {
  const { closed, unclosed, timed } = summary;
  const share = (count: number, among: number): string | false =>
    among > 0 && `${count} of ${among}`;
  const ratio = (seconds: number): string | false =>
    timed.count > 0 && `${fixed(seconds / timed.solving, 2)} times`;
  const long = `Solves of over ${MIN_TIMED_SECONDS} s, in all`;
  return Object.entries({
    'Closed, with a checked proof': share(closed.checked, closed.count),
    'Not closed, with a checked bound': share(unclosed.checked, unclosed.count),
    'Not closed, with a checked bound above the published':
      anyPublished && share(unclosed.abovePublished, unclosed.count),
    'Not closed: checked bound below ours by at most':
      unclosed.largestLoss !== null && `${fixed(unclosed.largestLoss, 2)}%`,
    [`${long}: solving and proving, against solving`]: ratio(timed.solving + timed.proving),
    [`${long}: checking, against solving`]: ratio(timed.checking),
    'Largest proof, gzipped': `${fixed(summary.largestBytes / 1e6, 2)} MB`,
    'Peak memory of the checker': `${summary.checkerMemoryMb} MB`,
  }).filter((row): row is [string, string] => row[1] !== false);
}

export function proofTable(
  instances: readonly ComparedInstance[],
  labelOf: (instance: ComparedInstance) => string,
): Table {
  return tableOf<Proved>(
    'Proofs',
    [
      textField('Instance', labelOf),
      textField('Checked', checkedLabel),
      numberField('Checked LB', ({ proof }) => boundAmount(proof.lowerBound)),
      numberField('LB', ({ lowerBound }) => boundAmount(lowerBound)),
      numberField('Solve s', ({ seconds }) => fixed(seconds, 2)),
      numberField('Prove s', ({ proof }) => fixed(proof.provingSeconds, 2)),
      numberField('Check s', ({ proof }) => fixed(proof.checkingSeconds, 2)),
      numberField('Proof MB', ({ proof }) => fixed(proof.bytes / 1e6, 2)),
      numberField('Checker MB', ({ proof }) => amount(proof.checkerMemoryMb)),
    ],
    instances.filter(hasProof),
    'Checked is what the checker established from the proof alone. Sizes are gzipped.',
  );
}
