import { type CrossedProblem, crossingConflicts, crossingsOf } from '../problem/crossed-problem.js';

/** The lines of a problem in the JSON format, with one node, edge or conflict a line. */
export function* jsonLines(problem: CrossedProblem): Generator<string> {
  const isCrossed = crossingsOf(problem) !== undefined;
  const plain = isCrossed ? { ...problem, conflicts: [], crossings: undefined } : problem;
  const fields = Object.entries(plain).filter(([, value]) => value !== undefined);
  yield '{';
  for (const [f, [key, value]] of fields.entries()) {
    const [name, comma] = [`  ${JSON.stringify(key)}:`, f + 1 < fields.length ? ',' : ''];
    if (!Array.isArray(value)) yield `${name} ${JSON.stringify(value)}${comma}`;
    else yield* listLines(name, key === 'conflicts' ? allConflicts(problem) : value, comma);
  }
  yield '}';
}

function* allConflicts(problem: CrossedProblem): Generator<unknown> {
  yield* problem.conflicts ?? [];
  yield* crossingConflicts(problem);
}

function* listLines(name: string, entries: Iterable<unknown>, comma: string): Generator<string> {
  let last: string | undefined;
  for (const entry of entries) {
    yield last === undefined ? `${name} [` : `${last},`;
    last = `    ${JSON.stringify(entry)}`;
  }
  if (last === undefined) yield `${name} []${comma}`;
  else yield* [last, `  ]${comma}`];
}
