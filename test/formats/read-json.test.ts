import { describe, expect, test } from '@jest/globals';
import { parseProblem } from '../../src/formats/parse.js';
import { InputError } from '../../src/problem/input-error.js';

const TEXT = `{
  "nodes": [{ "id": "A", "x": 0, "y": 0 }, "B", "C"],
  "edges": [
    { "id": "ab", "from": "A", "to": "B", "cost": 3, "tags": ["north"] },
    { "id": "bc", "from": "B", "to": "C", "cost": 1, "tags": ["south"] },
    { "id": "ac", "from": "A", "to": "C", "cost": 4, "required": true }
  ],
  "conflicts": [
    ["ab", "bc"],
    { "edges": ["bc", "ac"], "penalty": 2.5 },
    { "between": ["north", "south"] }
  ]
}`;

function parse(text) {
  const warnings = [];
  const problem = parseProblem(text, { name: 'p.json', onWarning: (line) => warnings.push(line) });
  return { problem, warnings };
}

describe('JSON problems', () => {
  test('are read as they are, also after a byte-order mark', () => {
    expect(parse(`\ufeff${TEXT}`)).toEqual({ problem: JSON.parse(TEXT), warnings: [] });
  });

  test.each([
    ['"cost": 1,', '"cost": 1', 'p.json:5: not valid JSON: comma expected'],
    ['"cost": 1', '"cost": NaN', 'p.json:5: not valid JSON: invalid symbol at "NaN"'],
    ['true }', 'true },', 'p.json:7: not valid JSON: remove the comma before "]"'],
    [/^/, '// Mine\n', 'p.json:1: not valid JSON: comments are not allowed'],
    [/"ac", "from[^]*/, '"a', 'p.json:6: not valid JSON: the file ends too soon'],
    ['"cost": 1, ', '', 'p.json:5: edges[1]: the cost is missing'],
    ['"cost": 1', '"cost": "1"', 'p.json:5: edges[1]: the cost must be a finite number'],
    ['"cost": 1', '"cost": 1e999', 'p.json:5: edges[1]: the cost must be a finite number'],
    ['"B", "C"]', '"B", "B"]', 'p.json:2: nodes[2]: node "B" is listed twice'],
    ['["ab", "bc"]', '["ab", "bcc"]', 'p.json:9: conflicts[0]: unknown edge "bcc"'],
    ['["bc", "ac"]', '["bc", "bc"]', 'p.json:10: conflicts[1]: edge "bc" conflicts with itself'],
    [/"nodes": .*/, '"nodes": 1e12,', 'p.json:2: 1,000,000,000,000 nodes are more than'],
    ['"conflicts"', '"conflict"', 'p.json:8: unknown key "conflict"; did you mean "conflicts"?'],
    ['"conflicts"', '"Conflicts"', 'p.json:8: unknown key "Conflicts"'],
    ['"penalty"', '"penality"', 'p.json:10: unknown key "penality"; did you mean "penalty"?'],
    ['"required"', '"requried"', 'p.json:6: unknown key "requried"; did you mean "required"?'],
    [/\]\n\}$/, '],\n"conflicts": []}', 'p.json:13: "conflicts" is given twice'],
    ['"conflicts": [', '"edges": [], "conflicts": [', 'p.json:8: "edges" is given twice'],
  ])('with %s as %s are refused', (from, to, message) => {
    expect(() => parse(TEXT.replace(from, to))).toThrow(message);
    expect(() => parse(TEXT.replace(from, to).replaceAll('\n', '\r\n'))).toThrow(message);
  });

  test('warn once of each other key', () => {
    expect(parse(TEXT.replaceAll('"tags"', '"colour": 1, "tags"')).warnings).toEqual([
      'p.json:4: the key "colour" is not known, and is passed over',
    ]);
  });

  test('warn of a key that is known only in another place', () => {
    const text = TEXT.replace('"x": 0', '"x": 0, "required": true, "penalty": 1');
    expect(parse(text).warnings).toHaveLength(2);
  });

  test.each([
    ['a list', '[1, 2]'],
    ['a result', '{"version": 1, "tree": []}'],
    ['endless nesting', '['.repeat(100_000)],
    ['bytes', new Uint8Array(3)],
  ])('cannot be %s', (_, text) => {
    expect(() => parse(text)).toThrow(InputError);
  });

  test('take no table of conflicts', () => {
    expect(() => parseProblem(TEXT, { conflicts: 'a,b\nab,ac' })).toThrow(/^conflicts: goes with/);
  });
});
