import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseProblem } from '../../src/formats/parse.js';
import { readGcc } from '../../src/formats/read-gcc.js';
import { InputError } from '../../src/problem/input-error.js';
import { describeWithInstances, INSTANCES } from '../support/data.js';

const EDGES = '0 1 3\n1 2 -1.5\n2 0 0\n2 3 1e3\n';
const GCC = `# a comment\nsquare\n4\n4\n2\n${EDGES}0 1 2 1\n0 2 2 3\n`;
const CMS = `4\n4\n2\n${EDGES}0 1 1 2\n1 2 0 1\n0 2 2 3\n2 3 0 2`;
const PROBLEM = {
  nodes: 4,
  edges: [
    { from: 0, to: 1, cost: 3 },
    { from: 1, to: 2, cost: -1.5 },
    { from: 2, to: 0, cost: 0 },
    { from: 2, to: 3, cost: 1000 },
  ],
  conflicts: [
    [0, 1],
    [2, 3],
  ],
};

const parse = (text) => parseProblem(text, { name: 'f' });

describe('.gcc and .cms', () => {
  test.each([
    ['.gcc', GCC],
    ['.cms', CMS],
    ['CRLF', GCC.replaceAll('\n', '\r\n')],
    ['CR', CMS.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${CMS}`],
    ['tabs and blank lines', GCC.replaceAll(' ', ' \t').replaceAll('\n', ' \n\n\t')],
    ['a name with spaces', GCC.replace('square', 'my small square')],
    ['a number for a name', GCC.replace('square', '2024')],
    ['a name in brackets', GCC.replace('# a comment\nsquare', '[draft] square')],
    ['no name', GCC.replace('square\n', '')],
    ['a comment after an edge', GCC.replace('0 1 3', '0 1 3 # the first')],
  ])('reads %s', (_, text) => {
    expect(parse(text)).toEqual(PROBLEM);
  });

  test('nodes that count from 1 keep their numbers', () => {
    expect(parse('3\n2\n0\n1 2 5\n3 2 6')).toEqual({
      nodes: [1, 2, 3],
      edges: [
        { from: 1, to: 2, cost: 5 },
        { from: 3, to: 2, cost: 6 },
      ],
      conflicts: [],
    });
  });

  test('reads one node without edges', () => {
    expect(parse('1\n0\n0')).toEqual({ nodes: 1, edges: [], conflicts: [] });
  });

  test.each([
    ['square\n4\n', 'f:2: the file ends before the number of edges'],
    ['4\n4\n2\n0 1 3\n', "f:4: the file ends after 1 of the header's 4 edges"],
    [GCC.replace('0 2 2 3\n', ''), "f:10: the file ends after 1 conflict lines of the header's 2"],
    [CMS.replace('\n0 2 2 3\n2 3 0 2', ''), 'f:9: the file ends after 2 conflict lines of 4'],
    [`${GCC}0 1 2 3\n`, "f:12: there are more conflicts than the header's 2"],
    [`${GCC}0 1 2 3\n1 2 2 3`, "f:12: there are more conflicts than the header's 2"],
    [GCC.replace('4\n4', '4\n5'), "f:10: expected edge 5 of the header's 5"],
    [GCC.replace('4\n4', '4\n3'), "f:9: there are more edges than the header's 3"],
    [GCC.replace('4\n4', '3\n4'), 'f:9: node 3 is out of range'],
    [GCC.replace('4\n4', '4\n4.5'), 'f:4: the number of edges must be a whole number'],
    [GCC.replace('2 0 0', '2 9 0'), `f:8: "9" is not one of the header's 4 nodes`],
    [GCC.replace('-1.5', 'NaN'), 'f:7: the cost must be a finite number, not "NaN"'],
    [GCC.replace('-1.5', '0x10'), 'f:7: the cost must be a finite number, not "0x10"'],
    [GCC.replace('-1.5', '1,5'), 'not "1,5"; write it with a point'],
    [GCC.replace(' -1.5', ''), 'f:7: the cost is missing'],
    [GCC.replace('-1.5', '1e16'), 'f:7: costs such as 10000000000000000 are too large'],
    [GCC.replace('0 1 2 1', '0 1 3 1'), 'f:10: the conflict names an unknown edge {3, 1}'],
    [GCC.replace('0 1 2 1', '0 1 1 0'), 'f:10: edge {0, 1} conflicts with itself'],
    [GCC.replace('2 0 0', '1 0 0'), 'f:10: several edges join 0 and 1'],
    ['5\n1000000000000\n0\n', 'f:2: 1,000,000,000,000 edges are more than the limit'],
    ['1e12\n1\n0\n', 'f:1: 1,000,000,000,000 nodes are more than the limit'],
    ['5\n1\n1e12\n', 'f:3: 1,000,000,000,000 conflicts are more than the limit'],
    [' \n', 'f: the file is empty'],
  ])('refuses %j', (text, message) => {
    expect(() => parse(text)).toThrow(message);
    expect(() => parse(text.replaceAll('\n', '\r\n'))).toThrow(message);
  });

  test('a file cut off anywhere is refused', () => {
    for (const text of [GCC.trimEnd(), CMS]) {
      for (let end = 0; end < text.length; end++) {
        expect(() => parse(text.slice(0, end))).toThrow(InputError);
      }
    }
  });

  test('damage gives a problem or an InputError of one line', () => {
    const patch = fc.string({ unit: fc.constantFrom(...'0139 -.e#\n"{[,'), maxLength: 4 });
    const texts = fc.constantFrom(GCC, CMS, JSON.stringify(PROBLEM, null, 1));
    const property = fc.property(texts, fc.nat(), fc.nat(3), patch, (text, at, cut, inserted) => {
      const start = at % text.length;
      try {
        parse(text.slice(0, start) + inserted + text.slice(start + cut));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^f:.*$/);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

test('the lines of many conflicts are found quickly', () => {
  const star = Array.from({ length: 300 }, (_, e) => `0 ${e + 1}`);
  const pairs = star.flatMap((a, e) => star.slice(e + 1).map((b) => [`${a} ${b}`, `${b} ${a}`]));
  const lines = [301, 300, pairs.length, ...star.map((ends) => `${ends} 1`), ...pairs.flat()];
  const { problem, places } = readGcc({ name: 'f', text: lines.join('\n') });
  const start = performance.now();
  const found = problem.conflicts!.map((_, i) => places.conflicts!(i));
  expect(performance.now() - start).toBeLessThan(3000);
  expect(found.sort()).toEqual(pairs.map((_, i) => `f:${304 + 2 * i}`).sort());
});

describeWithInstances('the benchmark files', () => {
  test.each([
    ['zkp/z50-200-199.gcc', 50, 200, 199],
    ['ccpr/CMST_100_990_19583_841.cms', 100, 990, 19583],
  ])('%s has the sizes in its name', (file, n, m, p) => {
    const { nodes, edges, conflicts } = parse(readFileSync(join(INSTANCES, file), 'utf8'));
    expect([nodes, edges.length, conflicts.length]).toEqual([n, m, p]);
  });
});
