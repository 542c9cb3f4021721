/** An entry of a problem. Readers turn it into a file and a line. */
export interface Entry {
  list: 'nodes' | 'edges' | 'conflicts';
  index: number;
}

/** The one error for bad input. Its message is one line: the place, then the cause. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(
    /** The cause alone. */
    readonly problem: string,
    /** Such as `links.csv:12`, `edges[3]` or an option's name. */
    readonly place?: string,
    readonly entry?: Entry,
  ) {
    super(place === undefined ? problem : `${place}: ${problem}`);
  }
}

/**
 * A fault in the option that `place` names. Other messages name an option in backticks, such as
 * `costColumn` or `decimal: comma`. The command shows both kinds as its flags.
 */
export class OptionError extends InputError {}

export function entryError(list: Entry['list'], index: number, problem: string): InputError {
  return new InputError(problem, `${list}[${index}]`, { list, index });
}

const LONGEST_QUOTE = 60;

/** A user's value as it appears in a message: on one line, and short. */
export function quote(value: unknown): string {
  let text: string;
  if (typeof value === 'string') text = JSON.stringify(value);
  else if (Array.isArray(value)) text = 'a list';
  else if (typeof value === 'object' && value !== null) text = 'an object';
  else text = String(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
