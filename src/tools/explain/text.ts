// An explanation in words, for the terminal, the report and the playground.

import { describeEdge, type Instance } from '../../problem/instance.js';
import type { Name } from '../../problem/types.js';
import { amount, type Table, tableOf, textField } from '../../report/table.js';
import type { Explanation, NamedConflict } from './types.js';

const MAX_EDGES_NAMED = 8;

type Row = [kind: string, what: string, place: string | undefined];

/** Sentences and tables, in the order to read them. */
export function explanationText(
  explanation: Explanation,
  instance: Instance,
  maxRows: number,
): (string | Table)[] {
  const { status, reason, cost, minimal, fewest, waive, cheapest } = explanation;
  if (status === 'unknown') {
    return ['Unknown: no tree was found in the time given, and none is ruled out.'];
  }
  const price = `costs ${amount(cost)}${cheapest ? '' : ', and is not proved cheapest'}.`;
  if (status !== 'infeasible') return [`There is nothing to explain: the best tree ${price}`];

  const table = (title: string, rows: Row[]): Table => {
    const fields = ['Kind', 'What', 'Where'].map((header, i) =>
      textField<Row>(header, (row) => row[i] ?? ''),
    );
    const note = rows.length > maxRows ? `The first ${maxRows} of ${rows.length}.` : undefined;
    return tableOf(title, fields, rows.slice(0, maxRows), note);
  };
  const core = coreRows(explanation, instance);
  if (core.length === 0) return [`Infeasible: ${reason}.`, 'Only another edge can help.'];
  const text = [
    `Infeasible: ${reason}.`,
    table(core.length === 1 ? 'This leaves no tree' : `These ${core.length} leave no tree`, core),
    minimal
      ? 'Each of them is needed for that.'
      : 'Not proved minimal: some of them may not be needed for that.',
  ];
  if (cost === null) {
    const outcome = fewest
      ? 'Waiving conflicts cannot help: a required edge or a limit must change.'
      : 'No conflicts to waive were found in the time given.';
    return [...text, outcome];
  }
  const waived = waive.map((conflict) => conflictRow(conflict, instance));
  const these = waive.length === 1 ? 'this' : `these ${waive.length}`;
  const proof = fewest ? 'No shorter list does it.' : 'Not proved fewest: a shorter list may do.';
  return [
    ...text,
    table(`Waive ${these} to get a tree`, waived),
    `${proof} The best tree then ${price}`,
  ];
}

function coreRows(explanation: Explanation, instance: Instance): Row[] {
  const { required, limits, conflicts, crossings } = explanation;
  return [
    ...required.map(({ edge, place }): Row => ['required', edgeText(edge, instance), place]),
    ...limits.map(({ node, maxDegree, place }): Row => {
      return ['limit', `at most ${maxDegree} of the edges at ${node}`, place];
    }),
    ...[...conflicts, ...crossings].map((conflict) => conflictRow(conflict, instance)),
  ];
}

function conflictRow(conflict: NamedConflict, instance: Instance): Row {
  const { position, between, edges = [], atMost = 1, place } = conflict;
  const named = edges.slice(0, MAX_EDGES_NAMED).map((edge) => edgeText(edge, instance));
  if (position === null) return ['crossing', named.join(' meets '), place];
  const where = place ?? `conflicts[${position}]`;
  if (between) return ['conflict', `tag ${between[0]} with tag ${between[1]}`, where];
  if (edges.length === 2 && atMost === 1) return ['conflict', named.join(' with '), where];
  const rest = edges.length > named.length ? ` and ${edges.length - named.length} more` : '';
  return ['conflict', `at most ${atMost} of ${named.join(', ')}${rest}`, where];
}

function edgeText(edge: Name, instance: Instance): string {
  return describeEdge(instance, instance.edgeIndex.find(edge));
}
