import { compile } from '../problem/compile.js';
import { checkNames, checkOptions } from '../problem/options.js';
import type { Problem } from '../problem/types.js';
import { formulate, MODEL_NAMES, type ModelName } from './formulate.js';
import { lpLines } from './write-lp.js';
import { mpsLines } from './write-mps.js';

export interface ModelOptions {
  /** Default: `lp`. */
  format?: 'lp' | 'mps';
  /** As published (default); `strong`, the tightest and largest; `directed`, tighter and as small. */
  model?: ModelName;
}

/** The MILP model as the lines of a file, which together may be longer than a string can be. */
export function modelLines(problem: Problem, options: ModelOptions = {}): Iterable<string> {
  checkOptions(options, {}, ['format', 'model']);
  const { format = 'lp', model: name = 'paper' } = options;
  checkNames([format], 'format', ['lp', 'mps'], 'format');
  checkNames([name], 'model', MODEL_NAMES, 'model');
  const { model } = formulate(compile(problem), name);
  return format === 'lp' ? lpLines(model) : mpsLines(model);
}
