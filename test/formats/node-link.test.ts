import { describe, expect, test } from '@jest/globals';
import { parseProblem } from '../../src/formats/parse.js';

const LINKS = [
  { source: 'A', target: 1, weight: 2, key: 0 },
  { source: 'A', target: 1, weight: 3, key: 1 },
  { source: 1, target: [0, 1], weight: 0, tags: 'north' },
];
const NODES = [{ id: 'A', pos: [5, 6] }, { id: 1, latitude: 1, longitude: 2 }, { id: [0, 1] }];

const read = (data, options = {}) =>
  parseProblem(JSON.stringify({ multigraph: true, nodes: NODES, ...data }), options);

describe('node-link JSON', () => {
  test.each(['links', 'edges'])('has its links under "%s"', (key) => {
    expect(read({ [key]: LINKS })).toEqual({
      nodes: [{ id: 'A', x: 5, y: 6 }, { id: 1, lat: 1, lon: 2 }, { id: '(0, 1)' }],
      edges: [
        { from: 'A', to: 1, cost: 2 },
        { from: 'A', to: 1, cost: 3 },
        { from: 1, to: '(0, 1)', cost: 0, tags: ['north'] },
      ],
      conflicts: [],
    });
  });

  test('has conflicts of its own, and takes a table of more', () => {
    const graph = { conflicts: [{ edges: [0, [[0, 1], 1]], penalty: 2 }] };
    const { conflicts } = read({ links: LINKS, graph }, { conflicts: 'edge1,edge2\n1,2' });
    expect(conflicts).toEqual([{ edges: [0, 2], penalty: 2 }, ['1', '2']]);
  });

  test('reports what it passes over', () => {
    const warnings = [];
    const links = [{ source: 'A', target: 1, weight: 2, time: 7 }];
    const options = { costColumn: 'time', onWarning: (line) => warnings.push(line) };
    expect(read({ directed: true, links }, options).edges[0].cost).toBe(7);
    expect(warnings.join()).toMatch(/without direction.*"weight"/);
  });

  test.each([
    [{ links: [{ source: 'A', target: 1 }] }, 'input:1: links[0]: "weight" is missing'],
    [{ links: [{ source: 'a', target: 1, weight: 1 }] }, 'the nearest known is "A"'],
    [{ links: [{ source: 'A', target: 1, weight: 'one' }] }, 'is not a finite number'],
    [{ links: [null] }, 'a link must be an object'],
    [{ links: LINKS, conflicts: [{ edges: [0, 2], penalti: 1 }] }, 'unknown key "penalti"'],
  ])('refuses bad input %#', (data, message) => {
    expect(() => read(data)).toThrow(message);
  });

  test('loses no node to a table of sites', () => {
    const nodes = 'id,x,y\nA,0,0\n1,1,1';
    expect(() => read({ links: LINKS.slice(0, 1) }, { nodes })).toThrow(
      '"(0, 1)" of input is missing',
    );
  });
});
