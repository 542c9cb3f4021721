import { describe, expect, test } from '@jest/globals';
import { Random } from '../../src/graph/random.js';
import { distance } from '../../src/geometry/distance.js';
import { neighbourLinks } from '../../src/geometry/neighbour-links.js';
import { placesOf } from '../../src/geometry/places.js';
import { solve } from '../../src/solver/solve.js';

const random = new Random(1);
const sitesOf = (n, placeOf) => Array.from({ length: n }, (_, id) => ({ id, ...placeOf(id) }));

function allLinks(sites) {
  const places = placesOf(sites, '');
  return sites.flatMap((_, from) =>
    sites.slice(0, from).map((_, to) => ({ from, to, cost: distance(places, from, to) })),
  );
}

describe('neighbourLinks', () => {
  test.each([
    ['one site', sitesOf(1, () => ({ x: 0, y: 0 }))],
    ['a row with gaps', sitesOf(12, (v) => ({ x: 0, y: v + 50 * (v % 3) }))],
    ['a grid', sitesOf(25, (v) => ({ x: v % 5, y: Math.floor(v / 5) }))],
    [
      'far clusters',
      sitesOf(40, (v) => ({
        x: 90 * (v % 2) + random.fraction(),
        y: 70 * (v % 3) + random.fraction(),
      })),
    ],
    [
      'the antimeridian',
      sitesOf(30, (v) => ({
        lat: 70 + random.fraction(),
        lon: (v % 2 ? 179 : -180) + random.fraction(),
      })),
    ],
    [
      'the pole',
      sitesOf(30, () => ({ lat: 89 + random.fraction(), lon: 360 * random.fraction() })),
    ],
  ])('holds the shortest tree of all: %s', (_, nodes) => {
    const result = solve({ nodes, edges: neighbourLinks(nodes, 1) });
    expect(result.cost).toBeCloseTo(solve({ nodes, edges: allLinks(nodes) }).cost, 6);
  });

  test('links each site to its nearest, once', () => {
    const sites = sitesOf(30, () => ({
      lat: 60 + random.fraction() / 9,
      lon: random.fraction() / 5,
    }));
    const ids = neighbourLinks(sites, 4).map((link) => link.id);
    expect(new Set(ids).size).toBe(ids.length);
    const links = allLinks(sites).sort((e, f) => e.cost - f.cost);
    for (const { id } of sites) {
      const nearest = links.filter(({ from, to }) => from === id || to === id).slice(0, 4);
      for (const { from, to } of nearest) expect(ids).toContain(`${to} to ${from}`);
    }
  });

  test('measures in metres: a degree along the equator is 111.195 km', () => {
    const sites = sitesOf(2, (v) => ({ lat: 0, lon: v ? -179.5 : 179.5 }));
    expect(neighbourLinks(sites, 8)).toEqual([{ id: '0 to 1', from: 0, to: 1, cost: 111195.08 }]);
  });
});
