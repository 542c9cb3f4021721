// The tables of `mstc bounds`.

import type { BoundStudy, MethodGap } from './study.js';
import { METHODS, type PublishedRow, SOURCE, TIMES_CAVEAT } from '../published/figures.js';
import {
  amount,
  boundAmount,
  fixed,
  NO_VALUE,
  numberField,
  type Table,
} from '../../report/table.js';
import { tableOf, textField } from '../../report/table.js';

const MEANINGS: Record<string, string> = {
  mst: 'Plain MST, conflicts ignored',
  pairs: 'Lagrangian, a multiplier a pair',
  cliques: 'Lagrangian, a multiplier a clique',
  root: 'All that solve does before it branches',
  quadratic: 'Convex quadratic Lagrangian',
  'penalty-bound': 'Semidefinite, on penalties',
  'tag-counts': 'Soft tags, by their counts',
  repair: 'Repair of conflicts alone',
  'local-search': 'Repair, then local search',
};

interface Line extends Omit<MethodGap, 'seconds'> {
  seconds: number | null;
  meaning: string;
}

export function boundsTables(study: BoundStudy): Table[] {
  const noBound = study.status === 'infeasible' ? 'infeasible' : NO_VALUE;
  const table = (title: string, lines: Line[], show: (value: number | null) => string): Table =>
    tableOf<Line>(
      title,
      [
        textField('Method', (line) => line.method),
        numberField('Value', (line) => show(line.value)),
        numberField('Gap%', (line) => fixed(line.gap === null ? null : 100 * line.gap, 2)),
        numberField('Seconds', (line) => fixed(line.seconds, 3)),
        textField('What it is', (line) => line.meaning),
      ],
      lines,
    );
  const ours = (values: MethodGap[]): Line[] =>
    values.map((value) => ({ ...value, meaning: MEANINGS[value.method] ?? '' }));
  const theirs = (values: BoundStudy['publishedLowerBounds']): Line[] =>
    values.map((value) => ({
      ...value,
      method: METHODS.find(({ id }) => id === value.method)?.label ?? 'Best',
      meaning: 'Published',
    }));
  const lower = [...ours(study.lowerBounds), ...theirs(study.publishedLowerBounds)];
  const upper = [...ours(study.upperBounds), ...theirs(study.publishedUpperBounds)];
  return [
    table('Lower bounds', lower, (value) => (value === null ? noBound : boundAmount(value))),
    table('Upper bounds', upper, (value) => (value === null ? 'no tree' : amount(value))),
  ].filter(({ rows }) => rows.length > 0);
}

export function boundsNotes(study: BoundStudy): string[] {
  const { status, bestCost, referenceCost, published, contradictions } = study;
  const notes: string[] = [];
  if (status === 'infeasible') notes.push('There is no conflict-free spanning tree.');
  else if (bestCost === null) notes.push('No method found a tree.');
  else
    notes.push(`Best tree found: ${amount(bestCost)}${status === 'optimal' ? ', optimal' : ''}.`);
  if (referenceCost !== null) {
    const whose = referenceCost === bestCost ? 'that tree' : 'the best published tree';
    notes.push(`Gaps are to ${whose}, of cost ${amount(referenceCost)}.`);
  }
  if (published !== null) notes.push(...publishedNotes(published));
  return [...notes, ...contradictions.map((text) => `CONTRADICTION: ${text}`)];
}

function publishedNotes({ instance, status }: PublishedRow): string[] {
  const standing = status === 'no-tree-known' ? 'with no tree' : `as ${status}`;
  return [
    `This is the benchmark instance ${instance}, published ${standing}.`,
    `Published figures: ${SOURCE}.`,
    TIMES_CAVEAT,
  ];
}
