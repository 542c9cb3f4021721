// The tables of `mstc compare`, as text for any format.

import { byFamily, type ComparedInstance, type Comparison } from './comparison.js';
import { ourFigures } from './comparison.js';
import { FAMILY_LABELS, type Figures, type Measure, METHODS } from '../published/figures.js';
import { SOURCE, TIMES_CAVEAT } from '../published/figures.js';
import { type MethodSummary, summarise, type Summary, type Tally } from './summary.js';
import { checkedLabel, proofSummaryRows, proofTable } from './proofs.js';
import type { TableName } from './options.js';
import {
  amount,
  boundAmount,
  fixed,
  NO_VALUE,
  numberField,
  type Table,
} from '../../report/table.js';
import { tableOf, textField } from '../../report/table.js';

const BUILDERS: Record<TableName, (comparison: Comparison) => Table> = {
  'lower-bounds': (comparison) => measureTable(comparison, 'lowerBound', 'Lower bounds by method'),
  'upper-bounds': (comparison) => measureTable(comparison, 'cost', 'Trees by method'),
  times: (comparison) => measureTable(comparison, 'seconds', 'Seconds by method'),
  instances: instanceTable,
  proofs: ({ instances }) => proofTable(instances, instanceLabel),
  families: familyTable,
  methods: methodTable,
  summary: summaryTable,
};

export type NamedTable = Table & { name: TableName | 'faults' };

/** The named tables that have rows, and then always the faults, if there are any. */
export function comparisonTables(
  comparison: Comparison,
  names: readonly TableName[],
): NamedTable[] {
  const tables: NamedTable[] = names.map((name) => ({ name, ...BUILDERS[name](comparison) }));
  tables.push({ name: 'faults', ...faultTable(comparison) });
  return tables.filter(({ rows }) => rows.length > 0);
}

/** Sentences on how the figures were obtained. */
export function comparisonNotes(comparison: Comparison): string[] {
  const { settings, machines, commits, missing, instances } = comparison;
  const { mstc, mode, timeLimit, nodeLimit, threads, seed, disable, relabel } = settings;
  const choices = [
    mode === 'bounds' ? 'root bound and local search only' : 'full solve',
    timeLimit !== null && `${timeLimit} s ${mode === 'bounds' ? 'a method' : 'an instance'}`,
    nodeLimit !== null && `node limit ${nodeLimit}`,
    threads === 1 ? '1 thread' : `${threads} threads`,
    `seed ${seed}`,
    disable.length > 0 && `without ${disable.join(', ')}`,
    relabel !== null && `relabelled with seed ${relabel}`,
  ];
  const notes = [
    ...missing,
    `mstc ${mstc}${commits.length > 0 ? ` (${commits.join(', ')})` : ''}: ${choices.filter(Boolean).join(', ')}.`,
    ...machines.map(
      ({ cpu, cores, memoryGb, platform, node }) =>
        `Machine: ${cpu}, ${cores} cores, ${memoryGb} GB, ${platform}, Node ${node}.`,
    ),
  ];
  const anyPublished = instances.some(({ published }) => published !== null);
  return anyPublished ? [...notes, `Published figures: ${SOURCE}.`, TIMES_CAVEAT] : notes;
}

export function familyLabel(family: string): string {
  return FAMILY_LABELS[family] ?? 'Not published';
}

export function methodLabel(id: string): string {
  return METHODS.find((method) => method.id === id)!.label;
}

/** A renamed copy is shown with the benchmark instance that it is. */
function instanceLabel({ name, benchmark }: ComparedInstance): string {
  return benchmark === null || benchmark === name ? name : `${name} (${benchmark})`;
}

function instanceTable({ instances }: Comparison): Table {
  const best = ({ published }: ComparedInstance, key: 'bestLowerBound' | 'bestCost'): string =>
    published?.status === 'infeasible' ? 'infeas.' : amount(published?.[key] ?? null);
  return tableOf<ComparedInstance>(
    'Instances',
    [
      textField('Instance', instanceLabel),
      textField('Status', (i) => (i.contradictions.length > 0 ? 'CONTRADICTION' : i.status)),
      textField('Checked', checkedLabel),
      numberField('LB', (i) => boundAmount(i.lowerBound)),
      numberField('UB', (i) => amount(i.cost)),
      numberField('Seconds', (i) => fixed(i.seconds, 2)),
      numberField('Publ. LB', (i) => best(i, 'bestLowerBound')),
      numberField('Publ. UB', (i) => best(i, 'bestCost')),
      numberField('LB Dev%', (i) => fixed(i.lowerDeviation, 2)),
      numberField('UB Dev%', (i) => fixed(i.upperDeviation, 2)),
      textField('Bound', (i) => i.boundVerdict ?? ''),
      textField('Tree', (i) => i.treeVerdict ?? ''),
    ],
    instances,
    instances.some(({ published }) => published !== null)
      ? 'Dev% is the distance from the best published figure; below 0 is an improvement.'
      : undefined,
  );
}

function measureTable({ instances }: Comparison, measure: Measure, title: string): Table {
  const show = (figures: Figures): string => {
    if (measure === 'seconds') return fixed(figures.seconds, 2);
    return figures.infeasible ? 'infeas.' : boundAmount(figures[measure]);
  };
  return tableOf<ComparedInstance>(
    title,
    [
      textField('Instance', instanceLabel),
      numberField('mstc', (i) => show(ourFigures(i))),
      ...METHODS.filter(({ columns }) => measure in columns).map(({ id, label }) =>
        numberField<ComparedInstance>(label, (i) => show(i.published!.methods[id])),
      ),
    ],
    instances.filter(({ published }) => published !== null),
  );
}

const TALLY_NOTE = 'Counts a/b/c: the figure of mstc is better on a, equal on b and worse on c.';

function showTally({ count, better, equal, worse }: Tally): string {
  return count === 0 ? NO_VALUE : `${better}/${equal}/${worse}`;
}

type Group = Summary & { label: string };

/** Each family's summary, and that of all if there are several. */
function groups(instances: readonly ComparedInstance[]): Group[] {
  const families = [...byFamily(instances)].map(([family, members]) => ({
    label: familyLabel(family),
    ...summarise(members),
  }));
  return families.length > 1 ? [...families, { label: 'All', ...summarise(instances) }] : families;
}

function familyTable({ instances }: Comparison): Table {
  return tableOf<Group>(
    'Families, against the best published figures',
    [
      textField('Family', (group) => group.label),
      numberField('Instances', (group) => amount(group.instances)),
      numberField('Closed', (group) => amount(group.closed)),
      numberField('Publ. closed', (group) => amount(group.publishedClosed)),
      numberField('Bounds', (group) => showTally(group.bounds)),
      numberField('Trees', (group) => showTally(group.trees)),
      numberField('LB Dev%', (group) => fixed(group.bounds.meanDeviation, 2)),
      numberField('UB Dev%', (group) => fixed(group.trees.meanDeviation, 2)),
      numberField('Mean s', (group) => fixed(group.seconds / group.instances, 2)),
    ],
    instances.some(({ published }) => published !== null) ? groups(instances) : [],
    TALLY_NOTE,
  );
}

function methodTable({ instances }: Comparison): Table {
  return tableOf<MethodSummary & { label: string }>(
    'Published methods, and mstc against each',
    [
      textField('Family', (row) => row.label),
      textField('Method', (row) => methodLabel(row.method)),
      numberField('Instances', (row) => amount(row.instances)),
      numberField('Closed', (row) => amount(row.closed || null)),
      numberField('LB Dev%', (row) => fixed(row.meanLowerDeviation, 2)),
      numberField('UB Dev%', (row) => fixed(row.meanUpperDeviation, 2)),
      numberField('Mean s', (row) => fixed(row.meanSeconds, 2)),
      numberField('Our bounds', (row) => showTally(row.ourBound)),
      numberField('Our trees', (row) => showTally(row.ourTree)),
    ],
    groups(instances).flatMap(({ label, methods }) => methods.map((row) => ({ label, ...row }))),
    `${TALLY_NOTE} Means are over the instances where the method has a figure.`,
  );
}

function summaryTable({ instances }: Comparison): Table {
  const summary = summarise(instances);
  const { publishedOptimal: optimal, publishedInfeasible: infeasible, unclosedBounds } = summary;
  const { open, noTreeKnown } = summary;
  const rows: string[][] = [];
  const add = (among: number, measure: string, value: string): void => {
    if (among > 0) rows.push([measure, value]);
  };
  const addShare = (among: number, measure: string, count: number): void =>
    add(among, measure, `${count} of ${among}`);
  const addTally = (measure: string, tally: Tally): void =>
    add(tally.count, `${measure}: better/equal/worse`, `${showTally(tally)} of ${tally.count}`);
  const time = (seconds: number | null): string => `${fixed(seconds, 2)} s`;

  const all = summary.instances;
  addShare(all, 'Instances closed', summary.closed);
  addShare(optimal.count, 'Published optima proved', optimal.proved);
  addShare(optimal.count, 'Published optima proved within 1 s', optimal.withinOneSecond);
  add(optimal.proved, 'Published optima: time for those proved', time(optimal.seconds));
  addShare(infeasible.count, 'Published infeasible, proved', infeasible.proved);
  add(infeasible.proved, 'Published infeasible: longest proof', time(infeasible.longestSeconds));
  addTally('Open instances, our tree', open);
  addShare(open.count, 'Open instances proved optimal', open.proved);
  addShare(open.count, 'Open instances with a better tree or a proof', open.betterOrProved);
  addShare(noTreeKnown.count, 'No tree published: a tree found', noTreeKnown.trees);
  addShare(noTreeKnown.count, 'No tree published: proved infeasible', noTreeKnown.infeasible);
  const { count: unclosed, worse, meanDeviation } = unclosedBounds;
  addShare(unclosed, 'Published as unclosed: bound at or above the published', unclosed - worse);
  add(unclosed, 'Published as unclosed: mean Dev% of our bound', fixed(meanDeviation, 2));
  for (const { method, ourBound, ourTree } of summary.methods) {
    if (method !== 'hda' && method !== 'hda-plus') continue;
    const [what, tally] = method === 'hda' ? ['Bound', ourBound] : ['Tree', ourTree];
    const measure = `${what} against ${methodLabel(method)}`;
    addTally(measure, tally);
    add(tally.count, `${measure}: our longest time`, time(tally.longestSeconds));
  }
  const anyPublished = instances.some(({ published }) => published !== null);
  if (summary.proofs !== null) rows.push(...proofSummaryRows(summary.proofs, anyPublished));
  add(all, 'Time in all', time(summary.seconds));
  add(all, 'Peak memory', `${summary.peakMemoryMb} MB`);
  add(all, 'Contradictions', amount(summary.contradictions));
  return tableOf<string[]>(
    'Summary',
    [textField('Measure', (row) => row[0]), numberField('Value', (row) => row[1])],
    rows,
  );
}

function faultTable({ instances, failures }: Comparison): Table {
  const faults = [
    ...instances.flatMap(({ file, contradictions, warnings, proof }) => [
      ...(proof?.fault === undefined ? [] : [[file, 'proof', proof.fault]]),
      ...contradictions.map((text) => [file, 'CONTRADICTION', text]),
      ...warnings.map((text) => [file, 'warning', text]),
    ]),
    ...failures.map(({ file, kind, message }) => [
      file,
      kind === 'input' ? 'bad file' : kind,
      message,
    ]),
  ];
  const fields = ['File', 'Fault', 'Cause'].map((header, i) =>
    textField<string[]>(header, (row) => row[i]),
  );
  return tableOf('Faults', fields, faults);
}
