import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { decodeText } from '../../src/formats/decode.js';
import { parseResult } from '../../src/formats/read-result.js';
import { checkResultPath, formatResult } from '../../src/formats/result-files.js';
import { verify } from '../../src/problem/verify.js';

/** Two sites and two parallel links; the result takes the dearer one. */
function twoSites(from, to, id = undefined, cost = 3, longitudes = [4, 4.1]) {
  const nodes = [from, to].map((name, v) => ({ id: name, lat: 56 + v, lon: longitudes[v] }));
  const edges = [
    { id: 'the cheap one', from, to, cost: cost - 1 },
    { id, from, to, cost },
  ];
  const result = { version: 1, cost, tree: [{ edge: id ?? 1, from, to, cost }] };
  return { problem: { nodes, edges }, result };
}

function readBack(text, problem = twoSites('A', 'B').problem) {
  const source = { name: 'tree', text: decodeText(new TextEncoder().encode(text), 'tree') };
  return parseResult(source, problem, { decimal: 'comma' });
}

describe('a saved tree', () => {
  const unit = fc.constantFrom(...'=+-@\'",;|\t\r\n 01aø\u0301\u00a0\ufeff＝😀');
  const name = fc.string({ unit, minLength: 1, maxLength: 4 });
  const names = fc.uniqueArray(name, { minLength: 3, maxLength: 3 });
  const cost = fc.constantFrom(1.234, -2, 0, 1e-9, 0.1 + 0.2, 1e15);

  test.each(['t.json', 't.CSV', 't.geojson'])(
    'is read back from %s, whatever the names',
    (path) => {
      const property = fc.property(names, cost, ([from, to, id], price) => {
        const { problem, result } = twoSites(from, to, id, price);
        const tree = readBack(formatResult(result, path, problem), problem);
        expect(verify(problem, tree)).toMatchObject({ violations: [], cost: price });
      });
      fc.assert(property, { seed: 1, numRuns: 300 });
    },
  );

  test('keeps formulas as text in CSV, and costs as numbers', () => {
    const { problem, result } = twoSites('=1+1', '01', '@x', -2);
    expect(formatResult(result, 't.csv', problem)).toBe("edge,from,to,cost\n'@x,'=1+1,01,-2\n");
  });

  test.each([
    'edge;from;to;cost\r\n1;B;A;3,0\r\n',
    'edge\n1',
    'edge,from,to\n1,"A ",B',
    'From,To,Cost\nA,B,3',
  ])('may have been through a spreadsheet: %j', (text) =>
    expect(verify(twoSites('A', 'B').problem, readBack(text)).cost).toBe(3),
  );

  test.each(['t.csv', 't.geojson'])('is not valid in %s if the result has none', (path) => {
    const { problem } = twoSites('A', 'B');
    const text = formatResult({ version: 1, cost: null, tree: null }, path, problem);
    expect(verify(problem, readBack(text)).valid).toBe(false);
  });

  test.each([
    [
      [4, 355],
      {
        type: 'LineString',
        coordinates: [
          [4, 56],
          [-5, 57],
        ],
      },
    ],
    [
      [179, -177],
      {
        type: 'MultiLineString',
        coordinates: [
          [
            [179, 56],
            [180, 56.25],
          ],
          [
            [-180, 56.25],
            [-177, 57],
          ],
        ],
      },
    ],
  ])('takes the short way between longitudes %j in GeoJSON', (longitudes, geometry) => {
    const { problem, result } = twoSites('A', 'B', 'ab', 3, longitudes);
    const { features } = JSON.parse(formatResult(result, 't.geojson', problem));
    expect(features).toEqual([{ type: 'Feature', properties: result.tree[0], geometry }]);
  });

  test('opens as GeoJSON of version 1, but not of a later one', () => {
    const text = readFileSync(new URL('../fixtures/tree-v1.geojson', import.meta.url), 'utf8');
    expect(verify(twoSites('A', 'B').problem, readBack(text))).toMatchObject({
      valid: true,
      cost: 3,
    });
    expect(() => readBack(text.replace('"version":1', '"version":2'))).toThrow('upgrade mstc');
  });

  test.each([
    ['t.geojson', 't.geojson: GeoJSON needs lat and lon for every node, but "A" has none'],
    ['t.ods', 't.ods: a result is saved as .json, .csv, .geojson or .xlsx'],
  ])('is refused before solving as %s', (path, message) => {
    expect(() => checkResultPath(path, { nodes: ['A'], edges: [] })).toThrow(message);
  });
});
