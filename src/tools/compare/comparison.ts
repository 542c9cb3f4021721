// Sets the records of a run beside the published figures.

import {
  type Figures,
  lowerDeviation,
  type PublishedRow,
  upperDeviation,
} from '../published/figures.js';
import { sameCost } from '../../problem/tree-input.js';
import { contradictionsOf } from '../published/contradictions.js';
import type { Failure, InstanceFile, Machine, Outcome } from './run-file.js';
import type { RunRecord, RunSettings } from './run-file.js';

/** Bounds are printed to one decimal, so nearer than this they cannot be told apart. */
const PRINTED_PRECISION = 0.05 + 1e-9;
export type Verdict = 'better' | 'equal' | 'worse';

export interface ComparedInstance extends InstanceFile, Outcome {
  published: PublishedRow | null;
  /** The paper's Dev%, and the verdicts, against the best published figures. */
  lowerDeviation: number | null;
  upperDeviation: number | null;
  boundVerdict: Verdict | null;
  treeVerdict: Verdict | null;
  contradictions: string[];
}

export interface Comparison {
  settings: RunSettings;
  machines: Machine[];
  /** Of mstc, where the records name one. */
  commits: string[];
  /** In words: the shards that merged run files lack. */
  missing: string[];
  instances: ComparedInstance[];
  failures: (Failure & { file: string })[];
}

/** Benchmark instances come first, in the paper's order. */
export function compareRecords(
  records: readonly RunRecord[],
  settings: RunSettings,
  rows: ReadonlyMap<string, PublishedRow>,
): Comparison {
  const instances: ComparedInstance[] = [];
  const failures: Comparison['failures'] = [];
  for (const record of records) {
    const { name, file, sha256 } = record;
    if ('failure' in record) {
      failures.push({ file, ...record.failure });
    } else {
      const row = rows.get(record.outcome.benchmark ?? '') ?? null;
      instances.push(compareOutcome({ name, file, sha256 }, record.outcome, row));
    }
  }
  const positions = new Map([...rows.keys()].map((name, i) => [name, i]));
  const position = ({ benchmark }: Outcome): number => positions.get(benchmark ?? '') ?? rows.size;
  instances.sort(
    (a, b) => position(a) - position(b) || a.file.localeCompare(b.file, 'en', { numeric: true }),
  );
  const machines = new Map(records.map(({ machine }) => [JSON.stringify(machine), machine]));
  const commits = [...new Set(records.flatMap(({ commit }) => commit ?? []))];
  return { settings, machines: [...machines.values()], commits, missing: [], instances, failures };
}

export function compareOutcome(
  file: InstanceFile,
  outcome: Outcome,
  row: PublishedRow | null,
): ComparedInstance {
  const best = row && {
    lowerBound: row.bestLowerBound,
    cost: row.bestCost,
    seconds: null,
    infeasible: row.status === 'infeasible',
  };
  // Where no tree was published, any tree is better.
  const isFirstTree = row?.status === 'no-tree-known' && outcome.cost !== null;
  return {
    ...file,
    ...outcome,
    published: row,
    lowerDeviation: row && lowerDeviation(outcome.lowerBound, row),
    upperDeviation: row && upperDeviation(outcome.cost, row),
    boundVerdict: best && judgeBound(outcome, best),
    treeVerdict: isFirstTree ? 'better' : best && judgeTree(outcome, best),
    contradictions: [
      ...outcome.violations.map((violation) => `the tree is invalid: ${violation}`),
      ...(row === null ? [] : contradictionsOf(outcome, row)),
      ...proofContradictions(outcome, row),
    ],
  };
}

/** A checked bound that some tree is below: the solver's own, or the published one. */
function proofContradictions({ proof, cost, status }: Outcome, row: PublishedRow | null): string[] {
  if (proof === undefined || proof.status === null) return [];
  if (status === 'infeasible' && proof.cost !== null) return ['the proof holds a tree'];
  const cheapest = Math.min(cost ?? Infinity, row?.bestCost ?? Infinity);
  const bound = proof.lowerBound ?? Infinity;
  if (bound <= cheapest || sameCost(bound, cheapest)) return [];
  return [`the checked proof rules out the tree of ${cheapest}`];
}

/** A proof that there is no tree counts as an infinite bound. Null if they gave no bound. */
export function judgeBound(ours: Outcome, theirs: Figures): Verdict | null {
  const theirBound = theirs.infeasible ? Infinity : theirs.lowerBound;
  if (theirBound === null) return null;
  const ourBound = ours.status === 'infeasible' ? Infinity : (ours.lowerBound ?? -Infinity);
  return verdictOf(ourBound, theirBound);
}

/** Null if they found no tree. */
export function judgeTree(ours: Outcome, theirs: Figures): Verdict | null {
  return theirs.cost === null ? null : verdictOf(-(ours.cost ?? Infinity), -theirs.cost);
}

function verdictOf(ours: number, theirs: number): Verdict {
  if (ours === theirs || Math.abs(ours - theirs) <= PRINTED_PRECISION) return 'equal';
  return ours > theirs ? 'better' : 'worse';
}

/** Our result in the shape of a published method's. */
export function ourFigures({ lowerBound, cost, seconds, status }: Outcome): Figures {
  return { lowerBound, cost, seconds, infeasible: status === 'infeasible' };
}

/** Proved optimal or infeasible, and contradicted by nothing. */
export function isProved({ status, contradictions }: ComparedInstance): boolean {
  return (status === 'optimal' || status === 'infeasible') && contradictions.length === 0;
}

/** The instances of each family, in their order. Those with no published row are `other`. */
export function byFamily(instances: readonly ComparedInstance[]): Map<string, ComparedInstance[]> {
  const families = new Map<string, ComparedInstance[]>();
  for (const instance of instances) {
    const family = instance.published?.family ?? 'other';
    if (!families.has(family)) families.set(family, []);
    families.get(family)!.push(instance);
  }
  return families;
}
