// The counts and means of a comparison.

import { type ComparedInstance, isProved, judgeBound, judgeTree } from './comparison.js';
import type { Verdict } from './comparison.js';
import { isClosed, lowerDeviation, METHODS, upperDeviation } from '../published/figures.js';
import type { PublishedStatus } from '../published/figures.js';
import { type ProofSummary, summariseProofs } from './proofs.js';

type Instances = readonly ComparedInstance[];

/** Our figures against theirs, on the `count` instances where they have one. */
export interface Tally extends Record<Verdict, number> {
  count: number;
}

export interface Standing extends Tally {
  /** Over the instances where both have a figure. */
  meanDeviation: number | null;
}

/** One published method, and mstc against it. Means are over the instances that it ran on. */
export interface MethodSummary {
  method: string;
  instances: number;
  closed: number;
  meanLowerDeviation: number | null;
  meanUpperDeviation: number | null;
  meanSeconds: number | null;
  ourBound: Tally & { longestSeconds: number | null };
  ourTree: Tally & { longestSeconds: number | null };
}

export interface Summary {
  instances: number;
  closed: number;
  publishedClosed: number;
  seconds: number;
  longestSeconds: number | null;
  peakMemoryMb: number | null;
  contradictions: number;
  /** Against the best published figures. */
  bounds: Standing;
  trees: Standing;
  publishedOptimal: { count: number; proved: number; withinOneSecond: number; seconds: number };
  publishedInfeasible: { count: number; proved: number; longestSeconds: number | null };
  /** Our trees, where the published bound and tree leave a gap. */
  open: Tally & { proved: number; betterOrProved: number };
  noTreeKnown: { count: number; trees: number; infeasible: number };
  /** Our lower bounds, on the open instances and those with no known tree. */
  unclosedBounds: Standing;
  methods: MethodSummary[];
  proofs: ProofSummary | null;
}

export function summarise(instances: Instances): Summary {
  const publishedAs = (...statuses: PublishedStatus[]): Instances =>
    instances.filter(({ published }) => published && statuses.includes(published.status));
  const optimal = publishedAs('optimal');
  const infeasible = publishedAs('infeasible');
  const open = publishedAs('open');
  const noTreeKnown = publishedAs('no-tree-known');
  const optimaTimes = secondsOf(optimal.filter(isProved));
  const infeasibleTimes = secondsOf(infeasible.filter(isProved));
  return {
    instances: instances.length,
    closed: instances.filter(isProved).length,
    publishedClosed: optimal.length + infeasible.length,
    seconds: sum(secondsOf(instances)),
    longestSeconds: largest(secondsOf(instances)),
    peakMemoryMb: largest(instances.map((i) => i.peakMemoryMb)),
    contradictions: instances.filter((i) => i.contradictions.length > 0).length,
    bounds: boundStanding(instances),
    trees: treeStanding(instances),
    publishedOptimal: {
      count: optimal.length,
      proved: optimaTimes.length,
      withinOneSecond: optimaTimes.filter((seconds) => seconds <= 1).length,
      seconds: sum(optimaTimes),
    },
    publishedInfeasible: {
      count: infeasible.length,
      proved: infeasibleTimes.length,
      longestSeconds: largest(infeasibleTimes),
    },
    open: {
      ...tally(open.map((i) => i.treeVerdict)),
      proved: open.filter(isProved).length,
      betterOrProved: open.filter((i) => i.treeVerdict === 'better' || isProved(i)).length,
    },
    noTreeKnown: {
      count: noTreeKnown.length,
      trees: noTreeKnown.filter((i) => i.cost !== null).length,
      infeasible: noTreeKnown.filter((i) => i.status === 'infeasible').length,
    },
    unclosedBounds: boundStanding([...open, ...noTreeKnown]),
    methods: METHODS.map(({ id }) => summariseMethod(id, instances)).filter((s) => s.instances > 0),
    proofs: summariseProofs(instances),
  };
}

function summariseMethod(method: string, instances: Instances): MethodSummary {
  const runs = instances
    .flatMap((ours) => {
      const row = ours.published;
      return row === null ? [] : [{ ours, row, theirs: row.methods[method] }];
    })
    .filter(({ theirs }) => theirs.infeasible || (theirs.lowerBound ?? theirs.cost) !== null);
  const withBound = runs.filter(({ ours, theirs }) => judgeBound(ours, theirs) !== null);
  const withTree = runs.filter(({ theirs }) => theirs.cost !== null);
  return {
    method,
    instances: runs.length,
    closed: runs.filter(({ theirs }) => isClosed(theirs)).length,
    meanLowerDeviation: mean(runs.map(({ theirs, row }) => lowerDeviation(theirs.lowerBound, row))),
    meanUpperDeviation: mean(runs.map(({ theirs, row }) => upperDeviation(theirs.cost, row))),
    meanSeconds: mean(runs.map(({ theirs }) => theirs.seconds)),
    ourBound: {
      ...tally(withBound.map(({ ours, theirs }) => judgeBound(ours, theirs))),
      longestSeconds: largest(withBound.map(({ ours }) => ours.boundSeconds)),
    },
    ourTree: {
      ...tally(withTree.map(({ ours, theirs }) => judgeTree(ours, theirs))),
      longestSeconds: largest(withTree.map(({ ours }) => ours.treeSeconds)),
    },
  };
}

function boundStanding(instances: Instances): Standing {
  const meanDeviation = mean(instances.map((i) => i.lowerDeviation));
  return { ...tally(instances.map((i) => i.boundVerdict)), meanDeviation };
}

function treeStanding(instances: Instances): Standing {
  const meanDeviation = mean(instances.map((i) => i.upperDeviation));
  return { ...tally(instances.map((i) => i.treeVerdict)), meanDeviation };
}

function tally(verdicts: readonly (Verdict | null)[]): Tally {
  const counts = { count: 0, better: 0, equal: 0, worse: 0 };
  for (const verdict of verdicts) {
    if (verdict === null) continue;
    counts.count++;
    counts[verdict]++;
  }
  return counts;
}

function secondsOf(instances: Instances): number[] {
  return instances.map(({ seconds }) => seconds);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function largest(values: readonly number[]): number | null {
  return values.length === 0 ? null : values.reduce((a, b) => Math.max(a, b));
}

function mean(values: readonly (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length === 0 ? null : sum(known) / known.length;
}
