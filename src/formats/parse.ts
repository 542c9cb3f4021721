import { listCrossings } from '../problem/crossed-problem.js';
import { InputError, quote } from '../problem/input-error.js';
import type { Problem } from '../problem/types.js';
import { Context } from './context.js';
import { readNetwork } from './network.js';
import type { FormatOptions } from './options.js';
import { type FileRole, openText, readOwnFormat, type TextInput } from './own-formats.js';
import { finish } from './reading.js';
import type { Source } from './source.js';

export interface ParseOptions extends FormatOptions {
  /** What messages call the text, such as its file's name. */
  name?: string;
  /** The table of conflicts that goes with a table of edges: its text, or a name and a text. */
  conflicts?: string | Source;
  /** The table of nodes, likewise. */
  nodes?: string | Source;
}

/** Reads and validates a problem in any format of text, chosen by content. Throws InputError. */
export function parseProblem(text: string, options: ParseOptions = {}): Problem {
  const { name = 'input', conflicts, nodes, ...formatOptions } = options;
  const context = new Context(formatOptions);
  const open = (source: Source, role: FileRole): TextInput => {
    if (typeof source.text === 'string') return openText(source, role, context);
    throw new InputError(`must be a text, not ${quote(source.text)}`, source.name);
  };
  const beside = (given: string | Source | undefined, role: FileRole): TextInput[] => {
    if (given === undefined || given === null) return [];
    return [open(typeof given === 'object' ? given : { name: role, text: given }, role)];
  };
  const texts = [
    open({ name, text }, 'problem'),
    ...beside(conflicts, 'conflicts'),
    ...beside(nodes, 'nodes'),
  ];
  const names = texts.map((input) => input.name);
  const draft = readOwnFormat(texts, names, context) ?? readNetwork(texts, context);
  return listCrossings(finish(draft, context).problem);
}
