import { publishedRows } from '../../src/tools/published/lookup.js';
import { compareRecords } from '../../src/tools/compare/comparison.js';

export const ROWS = publishedRows();

export const SETTINGS = {
  mstc: '0.1.0',
  mode: 'solve',
  timeLimit: 60,
  nodeLimit: null,
  threads: 1,
  seed: 0,
  disable: [],
  relabel: null,
};

/** A made-up line of a run file. Its name makes it a benchmark instance, if there is one. */
export function record(name, status, lowerBound, cost, seconds = 0.5, more = {}) {
  return {
    name,
    file: `${name}.gcc`,
    sha256: name,
    settings: SETTINGS,
    machine: { cpu: 'Abacus', cores: 2, memoryGb: 8, platform: 'linux x64', node: '20.0.0' },
    outcome: {
      benchmark: ROWS.has(name) ? name : null,
      n: 3,
      m: 3,
      p: 1,
      status,
      stopReason: 'finished',
      lowerBound,
      cost,
      seconds,
      boundSeconds: seconds,
      treeSeconds: seconds,
      nodes: 1,
      peakMemoryMb: 70,
      violations: [],
      warnings: [],
      tree: cost === null ? null : [0, 2],
      ...more,
    },
  };
}

export const comparisonOf = (...records) => compareRecords(records, SETTINGS, ROWS);
