// The last step of every reader: validate, apply the options, and say what was read.

import { withCrossings } from '../geometry/crossings.js';
import { compile } from '../problem/compile.js';
import { type CrossedProblem, crossingsOf } from '../problem/crossed-problem.js';
import type { Entry } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import { withMaxDegree } from '../problem/max-degree.js';
import type { Context } from './context.js';
import { noteDoubts } from './doubts.js';
import { type Draft, locate } from './draft.js';

/** A validated problem, and what else its files tell. */
export interface Reading extends Pick<Draft, 'caveat' | 'crs' | 'details'> {
  /** Its `conflicts` are the user's own. */
  problem: CrossedProblem;
  instance: Instance;
  /** One line: how many sites, links and conflicts, and where the cost comes from. */
  summary: string;
  /** Such as `links.csv:12`; undefined for what stands in no file, such as a generated link. */
  placeOf: (entry: Entry) => string | undefined;
}

export function finish(draft: Draft, context: Context): Reading {
  const { maxDegree, forbidCrossings, onWarning, onLinksGenerated = onWarning } = context.options;
  const { places, caveat, crs, details } = draft;
  let { problem } = draft;
  let instance = locate(draft, () => compile(problem));
  if (onWarning !== undefined) noteDoubts(draft, instance, context);
  context.noteUnusedOptions(draft.name);
  if (maxDegree !== undefined) {
    problem = withMaxDegree(problem, instance, maxDegree);
    instance = compile(problem);
  }
  if (forbidCrossings) {
    ({ problem, instance } = locate(draft, () => withCrossings(problem, instance)));
  }
  if (caveat !== undefined) onLinksGenerated?.(caveat);
  const summary = summarise(problem, instance, draft.costSource);
  const placeOf = ({ list, index }: Entry): string | undefined => places[list]?.(index);
  return { problem, instance, summary, placeOf, caveat, crs, details };
}

function summarise(problem: CrossedProblem, { n, m }: Instance, costSource?: string): string {
  const counts = [
    countOf(n, 'site'),
    countOf(m, 'link'),
    countOf(problem.conflicts?.length ?? 0, 'conflict'),
  ];
  const crossings = crossingsOf(problem);
  if (crossings !== undefined) counts.push(countOf(crossings.length / 2, 'crossing'));
  return counts.join(', ') + (costSource === undefined ? '' : `; the cost is ${costSource}`);
}

/** Without `toLocaleString`, whose first call takes longer than a small solve. */
function countOf(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
