import { compile } from '../problem/compile.js';
import { checkNames, checkOptions } from '../problem/options.js';
import type { Problem } from '../problem/types.js';
import { formulate } from './formulate.js';
import { lpLines } from './write-lp.js';
import { mpsLines } from './write-mps.js';

export interface ModelOptions {
  /** Default: `lp`. */
  format?: 'lp' | 'mps';
  /** The model as published (default), or a tighter and larger one. */
  model?: 'paper' | 'strong';
}

/** The MILP model as the lines of a file, which together may be longer than a string can be. */
export function modelLines(problem: Problem, options: ModelOptions = {}): Iterable<string> {
  checkOptions(options, {}, ['format', 'model']);
  const { format = 'lp', model: name = 'paper' } = options;
  checkNames([format], 'format', ['lp', 'mps'], 'format');
  checkNames([name], 'model', ['paper', 'strong'], 'model');
  const { model } = formulate(compile(problem), name);
  return format === 'lp' ? lpLines(model) : mpsLines(model);
}
