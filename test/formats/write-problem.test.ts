import { describe, expect, test } from '@jest/globals';
import { parseProblem } from '../../src/formats/parse.js';
import { gccLines } from '../../src/formats/write-gcc.js';
import { jsonLines } from '../../src/formats/write-json.js';
import { generateProblem } from '../../src/generate/generate.js';
import { InputError } from '../../src/problem/input-error.js';
import { randomProblem } from '../support/random-problem.js';

const textOf = (lines) => [...lines].join('\n');
const sorted = (pairs) => pairs.map((pair) => String(pair.toSorted((e, f) => e - f))).sort();

const network = {
  nodes: [{ id: 'A\n9', x: 1, y: 2 }, 'B\u2028é', 'C', 'D'],
  edges: [
    { id: 'ab', from: 'A\n9', to: 'B\u2028é', cost: -0.1, tags: ['north'] },
    { id: 'bc', from: 'B\u2028é', to: 'C', cost: 1e-9, tags: ['south'] },
    { id: 'cd', from: 'C', to: 'D', cost: 1 / 3 },
    { id: 'da', from: 'D', to: 'A\n9', cost: 0 },
  ],
  conflicts: [{ between: ['north', 'south'] }, ['bc', 'cd', 'da'], ['cd', 'bc']],
};

test('JSON is read back as the same problem', () => {
  const random = Array.from({ length: 50 }, (_, seed) => randomProblem(seed, { rich: true }));
  for (const problem of [network, { nodes: 1, edges: [] }, ...random]) {
    expect(parseProblem(textOf(jsonLines(problem)))).toEqual(problem);
  }
});

describe('.gcc', () => {
  test('is read back as the same problem, with no warning', () => {
    const problem = generateProblem({ nodes: 20, edges: 50, conflicts: 100 });
    const warnings = [];
    const read = parseProblem(textOf(gccLines(problem, { onWarning: (w) => warnings.push(w) })));
    expect([read.nodes, read.edges, warnings]).toEqual([20, problem.edges, []]);
    expect(sorted(read.conflicts)).toEqual(sorted(problem.conflicts));
  });

  test('holds groups and tags as pairs, and names as comments', () => {
    const warnings = [];
    const text = textOf(gccLines(network, { onWarning: (w) => warnings.push(w) }));
    const read = parseProblem(text);
    expect(read.edges.map(({ cost }) => cost)).toEqual([-0.1, 1e-9, 1 / 3, 0]);
    expect(sorted(read.conflicts)).toEqual(['0,1', '1,2', '1,3', '2,3']);
    expect(text).toContain('# node 0: {"id":"A\\n9","x":1,"y":2}\n# node 1: "B\\u2028\\u00e9"');
    expect(text).toContain('# edge 0: {"id":"ab","tags":["north"]}');
    expect(warnings).toHaveLength(1);
  });

  const withEdge = (edge) => ({ ...network, edges: [...network.edges, { cost: 1, ...edge }] });
  const large = generateProblem({ nodes: 100, edges: 2000, conflicts: 0 });
  test.each([
    ['soft conflicts', { ...network, conflicts: [{ edges: ['ab', 'bc'], penalty: 1 }] }],
    ['required edges', withEdge({ from: 'A\n9', to: 'C', required: true })],
    ['parallel edges cd', withEdge({ from: 'D', to: 'C' })],
    ['1,999,000 pairs', { ...large, conflicts: [[...large.edges.keys()]] }],
  ])('refuses %s before its first line', (cause, problem) => {
    expect(() => gccLines(problem)).toThrow(InputError);
    expect(() => gccLines(problem)).toThrow(cause);
  });
});
