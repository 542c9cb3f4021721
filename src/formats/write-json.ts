import type { Problem } from '../problem/types.js';

/** The lines of a problem in the JSON format, with one node, edge or conflict a line. */
export function* jsonLines(problem: Problem): Generator<string> {
  const fields = Object.entries(problem).filter(([, value]) => value !== undefined);
  const comma = (i: number, list: unknown[]): string => (i + 1 < list.length ? ',' : '');
  yield '{';
  for (const [f, [key, value]] of fields.entries()) {
    const name = `  ${JSON.stringify(key)}:`;
    if (Array.isArray(value) && value.length > 0) {
      yield `${name} [`;
      for (const [i, entry] of value.entries()) {
        yield `    ${JSON.stringify(entry)}${comma(i, value)}`;
      }
      yield `  ]${comma(f, fields)}`;
    } else {
      yield `${name} ${JSON.stringify(value)}${comma(f, fields)}`;
    }
  }
  yield '}';
}
