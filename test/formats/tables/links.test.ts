import { describe, expect, test } from '@jest/globals';
import { parseProblem } from '../../../src/formats/parse.js';

function read(text, options = {}) {
  const warnings = [];
  const onWarning = (line) => warnings.push(line);
  return { ...parseProblem(text, { name: 'links.csv', onWarning, ...options }), warnings };
}

/** The costs read from a table with these cells in its column of costs. */
function costs(delimiter, cells, options = {}) {
  const rows = [['from', 'to', 'cost'], ...cells.map((cell, i) => ['hub', i, cell])];
  const text = rows.map((row) => row.join(delimiter)).join('\n');
  return read(text, options).edges.map((edge) => edge.cost);
}

describe('a table of links', () => {
  test.each([
    ['clean', 'from,to,cost\n01,1,1234.5\n1,Bø,-2\n'],
    ['other headings', 'Weight,TARGET,Source\n1234.5,1,01\n-2,Bø,1'],
    ['units in headings', 'From node,To node,"Length\n(m)"\n01,1,1234.5\n1,Bø,-2'],
    ['a unit after a heading', 'u,v,length_m\n01,1,1234.5\n1,Bø,-2'],
    ['a European sheet', '\ufeffsep=;\r\nfrom;to;cost\r\n01;1;1.234,50\r\n;;\r\n1;Bø;-2\r\n'],
    ['tabs and old line ends', 'note\tfrom\tto\tcost\r\t01\t1\t1 234,5\r\t1\tBø\t−2'],
    ['stray spaces', ' from , to , cost \n 01 , " 1\u00a0" , "1,234.5"\n  \n1,Bø\u200b,-2e0'],
    ['a title', 'Cables, 12" and up\n\nMade by;me\nfrom,to,cost\n01,1,1234.5\n1,Bø,-2'],
    ['trailing commas', 'from,to,cost\n01,1,1234.5,\n1,Bø,-2,'],
    ['currency', 'from|to|cost\n01|1|$1,234.50\n1|Bø|-$2.00'],
    ['a length beside the cost', 'from,to,length,cost\n01,1,7,1234.5\n1,Bø,8,-2'],
    ['a cost centre', 'from,to,cost centre,weight\n01,1,7,1234.5\n1,Bø,8,-2'],
  ])('%s', (_, text) => {
    expect(read(text).edges).toEqual([
      { from: '01', to: '1', cost: 1234.5 },
      { from: '1', to: 'Bø', cost: -2 },
    ]);
  });

  test('has ids, tags and required links', () => {
    const { edges } = read('id,from,to,cost,tags,required\nx,A,B,1,a b; c,TRUE\ny,B,C,2,,no');
    expect(edges).toEqual([
      { id: 'x', from: 'A', to: 'B', cost: 1, tags: ['a b', 'c'], required: true },
      { id: 'y', from: 'B', to: 'C', cost: 2 },
    ]);
  });

  test('takes both ways to store an accent for one name', () => {
    expect(read('from,to,cost\nA,\u00e9,1\ne\u0301,B,1').edges[1].from).toBe('\u00e9');
  });

  test('reports all that it passes over, and names that look alike', () => {
    expect(read('Plan B\nfrom,to,cost,requierd\nA1,B,1,yes\na1,C,1,').warnings).toEqual([
      'links.csv:2: the table starts here; passed over what stands above it: "Plan B"',
      'links.csv:2: passed over column "requierd"',
      'links.csv:4: "A1" and "a1" look alike, but are read as different sites',
    ]);
  });

  test('takes the options that settle its doubts', () => {
    const options = { delimiter: ':', costColumn: 'Length' };
    expect(read('from:to:weight:length\nA:B:1:2', options).edges[0].cost).toBe(2);
  });

  test.each([
    ['from,to,cost\nA,B,1\n\nB,C,', ':4: column "cost" is empty'],
    ['from,to,cost\n"A\nA",B,1\nB,C,NaN', ':4: "NaN" in column "cost" is not a finite number'],
    ['from,to,cost\nA,B,1\nTotal,,1', ':3: column "to" is empty in the row "Total", "1"'],
    ['from,to,cost\nA,B,1,234', ':2: the row has 4 cells for 3 columns'],
    ['from,to,cost,note\nA,B,7,\nA,B,1,234,', ':3: "1,234" is split in two at its comma'],
    ['from,to,cost,\nA,B,1,5', ':2: "1,5" is split in two at its comma'],
    ['T\nfrom,to,cost\nA,B,1\n"B,C,1\nC,D,1', ':4: a quotation mark is never closed'],
    ['from,to,weight,length\nA,B,1,2', ':1: columns "weight", "length" could each be "cost"'],
    ['from,to,Betrag\nA,B,1', ':1: there is no column "cost"; if it is among "Betrag"'],
    ['from,to,cost,required\nA,B,1,maybe', ':2: column "required" needs yes or no'],
    ['id,from,to,cost\nx,A,B,1\nx,B,C,1', ':3: edge id "x" is used twice'],
    ['from,to,cost\n', ':1: the table has no links'],
    ['A,0,0\nB,3,4', ':1: expected a problem in a known format'],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(`links.csv${message}`);
  });
});

describe('numbers', () => {
  test.each([
    [',', ['1.234', '55.508'], undefined, [1.234, 55.508]],
    [';', ['1.234', '2,5'], undefined, [1234, 2.5]],
    [';', ['1.234', '0.125'], undefined, [1.234, 0.125]],
    [';', ['1,234', '1.200.000'], undefined, [1.234, 1200000]],
    [',', ['"1,234"', '2.5'], undefined, [1234, 2.5]],
    [';', ["1'234.5", '.5', '1E-9'], undefined, [1234.5, 0.5, 1e-9]],
    [';', ['1.234', '7'], 'comma', [1234, 7]],
    [';', ['1.234', '7'], 'point', [1.234, 7]],
    [',', ['"1,234"'], 'point', [1234]],
  ])('with delimiter %j: %j, decimal %s', (delimiter, cells, decimal, expected) => {
    expect(costs(delimiter, cells, { decimal })).toEqual(expected);
  });

  test.each([
    [';', ['7', '1.234'], ':3: "1.234" in column "cost" could be 1.234 or 1234; say which with'],
    ['\t', ['1,234'], 'could be 1234 or 1.234'],
    [',', ['1.234', '"1,234"'], ':3: "1,234" in column "cost" could be'],
    [';', ['1.5', '2,5'], 'has a decimal comma, but "1.5" on line 2 has a decimal point'],
    [';', ['$1', '2 €'], 'is not in the currency of "$1"'],
  ])('with delimiter %j: %j are in doubt', (delimiter, cells, message) => {
    expect(() => costs(delimiter, cells)).toThrow(message);
  });

  test.each(['1,2,3', '12 34', '0x10', '1e999', '-', '.', '5 km', '10²', '9'.repeat(400)])(
    '%s is none',
    (cell) => expect(() => costs(';', [cell])).toThrow('is not a finite number'),
  );
});
