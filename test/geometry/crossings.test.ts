import { describe, expect, test } from '@jest/globals';
import { Random } from '../../src/graph/random.js';
import { crossingPairs } from '../../src/geometry/crossing-pairs.js';
import { withCrossingConflicts } from '../../src/geometry/crossings.js';
import { checkCrossingCount } from '../../src/geometry/crossing-estimate.js';
import { neighbourLinks } from '../../src/geometry/neighbour-links.js';
import { placesOf } from '../../src/geometry/places.js';
import { compile } from '../../src/problem/compile.js';

/** Sites are named a, b, c, …, and a link by its two sites. */
function network(points, links, [first, second] = ['x', 'y']) {
  return {
    nodes: points.map(([p, q], v) => ({ id: 'abcdefghij'[v], [first]: p, [second]: q })),
    edges: links.split(' ').map((id) => ({ id, from: id[0], to: id[1], cost: 1 })),
  };
}

const points = (text) => text.split(' ').map((point) => point.split(',').map(Number));
const crossings = (problem) => withCrossingConflicts(problem).conflicts.map((pair) => pair.join());
const SQUARE = points('0,0 1,1 0,1 1,0');

/** On a 5 × 5 grid: two links meet if they cross properly, or one passes through a site. */
function meetOnGrid([a, b], [c, d]) {
  const turn = (p, q, r) => (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
  const inside = (p, q, r) =>
    turn(p, q, r) === 0 && (p.x - r.x) * (q.x - r.x) + (p.y - r.y) * (q.y - r.y) < 0;
  if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) return true;
  return inside(a, b, c) || inside(a, b, d) || inside(c, d, a) || inside(c, d, b);
}

describe('withCrossingConflicts', () => {
  test.each([
    ['a crossing', '0,0 1,1 0,1 1,0', 'ab cd', ['ab,cd']],
    ['a shared end', '0,0 1,1 0,1', 'ab ac', []],
    ['a shared end in a straight row', '0,0 1,1 2,2', 'ab bc', []],
    ['an overlap from a shared end', '0,0 1,1 2,2', 'ab ca', ['ab,ca']],
    ['an overlap', '0,0 0,2 0,1 0,3', 'ab cd', ['ab,cd']],
    ['a gap in a row', '0,0 1,1 2,2 3,3', 'ab cd', []],
    ['a touch', '0,0 2,0 1,0 1,5', 'ab cd', ['ab,cd']],
    ['a touch in decimals', '0.1,0.1 0.7,0.4 0.3,0.2 0.3,5', 'ab cd', ['ab,cd']],
    ['a touch in decimals from below', '0.1,0.1 0.7,0.4 0.3,0.2 0.3,-5', 'ab cd', ['ab,cd']],
    ['a near miss', '0,0 2,0 1,1e-30 1,5', 'ab cd', []],
    ['loops and parallel links', '0,0 2,0 1,0', 'ab ba cc', []],
  ])('%s', (_, sites, links, expected) => {
    expect(crossings(network(points(sites), links))).toEqual(expected);
  });

  test('agrees with a check of all pairs on small grids', () => {
    const random = new Random(1);
    const grid = Array.from({ length: 25 }, (_, v) => ({ id: v, x: v % 5, y: Math.floor(v / 5) }));
    for (let round = 0; round < 50; round++) {
      random.shuffle(grid);
      const sites = grid.slice(0, 9);
      const links = sites.flatMap((u, i) => sites.slice(0, i).map((v) => [u, v]));
      links.forEach((link) => random.shuffle(link));
      const expected = links.flatMap((link, e) =>
        links.flatMap((other, f) => (f > e && meetOnGrid(link, other) ? [`${e},${f}`] : [])),
      );
      const edges = links.map(([u, v]) => ({ from: u.id, to: v.id, cost: 1 }));
      expect(crossings({ nodes: sites, edges })).toEqual(expected);
    }
  });

  test.each([
    '179.9,0 -179.9,1 179.9,1 -179.9,0',
    '179.9,0 180.1,1 179.9,1 -179.9,0',
    '359.9,0 0.1,1 -0.1,1 0.1,0',
    '179.9,0 -179.9,0 180,1 -180,-1',
  ])('follows links the short way round the globe: %s', (sites) => {
    expect(crossings(network(points(sites), 'ab cd ac', ['lon', 'lat']))).toEqual(['ab,cd']);
  });

  test('keeps the given conflicts and leaves the problem as it was', () => {
    const problem = { ...network(SQUARE, 'ab cd ac'), conflicts: [['ab', 'ac']] };
    const before = JSON.stringify(problem);
    expect(crossings(problem)).toEqual(['ab,ac', 'ab,cd']);
    expect(JSON.stringify(problem)).toBe(before);
  });

  test.each([
    [network(points('0,0 1,1 0,-0'), 'ab'), 'nodes[2]: sites "a" and "c" are at the same place'],
    [network(points('180,5 -180,5'), 'ab', ['lon', 'lat']), '"a" and "b" are at the same place'],
    [network([[0, 0], [1]], 'ab'), 'site "b" needs x and y to forbid crossings'],
    [{ edges: network(SQUARE, 'ab').edges }, 'coordinates are needed to forbid crossings'],
    [network(SQUARE, 'az'), 'unknown node "z"'],
    [network(points('0,0 120,0 -120,1'), 'ab bc ca', ['lon', 'lat']), 'over half the globe'],
  ])('refuses bad input %#', (problem, message) => {
    expect(() => withCrossingConflicts(problem)).toThrow(message);
  });

  test('stops at the limit of conflicts', () => {
    const problem = network(SQUARE, 'ab cd');
    const find = (most) => crossingPairs(compile(problem), placesOf(problem.nodes, ''), most);
    expect([...find(1)]).toEqual([0, 1]);
    expect(find(0)).toBeNull();
  });
});

describe('many links', () => {
  const random = new Random(2);
  const scatter = (n) =>
    Array.from({ length: n }, (_, id) => ({ id, x: random.fraction(), y: random.fraction() }));

  test('are listed alike through the index and without it', () => {
    const nodes = scatter(30);
    const edges = neighbourLinks(nodes, 12);
    const withIdleSites = [
      ...nodes,
      ...scatter(edges.length).slice(30),
      ...points('2,2').map(([x, y]) => ({ id: 'far', x, y })),
    ];
    const dense = crossings({ nodes, edges });
    expect(dense.length).toBeGreaterThan(1000);
    expect(crossings({ nodes: withIdleSites, edges })).toEqual(dense);
  });

  test('are refused from a sample, before they are made', () => {
    expect(() => neighbourLinks(scatter(300), 299, true)).toThrow(/crossings, about 2\d0,000,000,/);
  });

  test('are not refused because a sample hits the one link that crosses all', () => {
    const nodes = Array.from({ length: 2000 }, (_, id) => ({ id, x: id >> 1, y: id % 2 }));
    nodes.push({ id: 2000, x: -1, y: 0.5 }, { id: 2001, x: 1000, y: 0.5 });
    let drawn = 0;
    const draw = () => (drawn++ === 0 ? [2000, 2001] : [2 * drawn, 2 * drawn + 1]);
    const population = { size: 1e6, draw, maxSample: 800 };
    expect(checkCrossingCount(population, placesOf(nodes, ''), 2e7)).toBeGreaterThan(2e7);
  });
});
