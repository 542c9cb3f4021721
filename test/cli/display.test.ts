import { describe, expect, test } from '@jest/globals';
import { formatGap } from '../../src/cli/figures.js';
import { ProgressLog } from '../../src/cli/progress-log.js';
import { formatSummary } from '../../src/cli/summary.js';
import { formatTable } from '../../src/report/plain-table.js';

const RESULT = {
  version: 1,
  status: 'feasible',
  stopReason: 'time-limit',
  cost: 10,
  lowerBound: 9,
  gap: 0.1,
  tree: [{ edge: 'ab', from: 'A', to: 'B', cost: 7.5 }],
  penalties: [{ edges: ['ab', 'bc'], penalty: 2.5 }],
  seconds: 60,
  stats: { nodes: 12345, threads: 1 },
};

describe('formatTable', () => {
  test('aligns by what the terminal shows, and disarms control characters', () => {
    const rows = [
      ['東京', '1'],
      ['\x1b[2J', '100'],
    ];
    expect(formatTable([{ header: 'Name', align: 'left' }, { header: 'N' }], rows)).toEqual([
      'Name         N',
      '東京         1',
      '\\u001b[2J  100',
    ]);
  });
});

describe('formatSummary', () => {
  test('shows a small tree, its penalties and the verdict', () => {
    expect(formatSummary(RESULT, { savedTo: 'out.json' })).toEqual([
      'Edge  From  To  Cost',
      'ab    A     B    7.5',
      '',
      'Edge  Used with  Penalty',
      'ab    bc             2.5',
      '',
      'Status       feasible (a tree, not proved best)',
      'Stopped      at the time limit',
      'Cost         10',
      'Lower bound  9',
      'Gap          10.00%',
      'Tree         1 edge',
      'Time         60.000 s (12,345 nodes, 1 thread)',
      'Saved to     out.json',
    ]);
  });

  test('says how to get a large tree', () => {
    const lines = formatSummary({ ...RESULT, penalties: [], tree: Array(99).fill(RESULT.tree[0]) });
    expect(lines[0]).toMatch(/^Status/);
    expect(lines).toContain('Tree         99 edges (--output or --json gives them)');
  });

  test('never shows an open gap as closed', () => {
    expect([0, 1e-9, null].map(formatGap)).toEqual(['0.00%', '<0.01%', '-']);
  });
});

describe('ProgressLog', () => {
  test('thins out a minute of events, and keeps the first tree, the best and the end', () => {
    const lines = [];
    const log = new ProgressLog((line) => lines.push(line.trim().split(/ +/).join(' ')));
    const state = { nodes: 1, openNodes: 2, lowerBound: 9, gap: 0.1 };
    for (let cost = 100; cost >= 10; cost--) {
      log.update({ ...state, seconds: (100 - cost) / 1e4, cost, foundBy: 'repair' });
    }
    for (let tick = 1; tick < 600; tick++) log.update({ ...state, seconds: tick / 10, cost: 10 });
    log.finish(RESULT);
    expect(lines.slice(0, 2)).toEqual([
      '0.00s 1 2 9 100 10.00% repair',
      '0.01s 1 2 9 10 10.00% repair',
    ]);
    expect(lines.at(-2)).toBe('60.00s 12,345 2 9 10 10.00%');
    expect(lines.length).toBeGreaterThan(10);
    expect(lines.length).toBeLessThan(30);
  });
});
