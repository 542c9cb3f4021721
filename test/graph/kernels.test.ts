import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Random } from '../../src/graph/random.js';
import { BridgeFinder } from '../../src/graph/bridges.js';
import { ExchangeCosts } from '../../src/graph/exchange-costs.js';
import { minimumForest } from '../../src/graph/kruskal.js';
import { WeightOrder } from '../../src/graph/weight-order.js';

function sorted(weights) {
  const sorter = new WeightOrder(weights.length);
  sorter.sort(Float64Array.from(weights), weights.length);
  return Array.from(sorter.order);
}

test('sorts as a stable comparison sort does, with ties, clusters and outliers', () => {
  const weight = fc.oneof(
    fc.integer({ min: 0, max: 5 }),
    fc.double({ min: 1, max: 1.0001, noNaN: true }),
    fc.double({ min: -1e15, max: 1e15, noNaN: true }),
  );
  const property = fc.property(fc.array(weight, { maxLength: 400, size: 'max' }), (weights) => {
    expect(sorted(weights)).toEqual([...weights.keys()].sort((e, f) => weights[e] - weights[f]));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

function randomGraph(random) {
  const n = 2 + random.below(10);
  const m = n - 1 + random.below(n + 2);
  const from = Int32Array.from({ length: m }, (_, e) =>
    e < n - 1 ? e + 1 : 1 + random.below(n - 1),
  );
  return { n, m, from, to: from.map((u) => random.below(u)) };
}

test('reduced costs and bridges equal what a new Kruskal run gives', () => {
  const random = new Random(1);
  const FAR = 1e6;
  for (let round = 0; round < 200; round++) {
    const graph = randomGraph(random);
    const weight = Float64Array.from(graph.from, () => random.below(8));
    const total = (weights) =>
      minimumForest(graph, weights).reduce((sum, e) => sum + weights[e], 0);
    const tree = minimumForest(graph, weight);
    const inTree = Uint8Array.from(weight, (_, e) => +tree.includes(e));
    const expected = weight.map((own, e) => {
      if (!inTree[e]) return total(weight.with(e, -FAR)) + FAR + own - total(weight);
      const rise = total(weight.with(e, FAR)) - total(weight);
      return rise > FAR / 2 ? Infinity : rise;
    });
    const exchanges = new ExchangeCosts(graph.n, graph.m);
    exchanges.compute(graph, weight, Int32Array.from(sorted(weight)), tree, inTree);
    expect(exchanges.reducedCost).toEqual(expected);

    const finder = new BridgeFinder(graph);
    expect(finder.search(new Uint8Array(graph.m))).toBe(true);
    const bridges = [...expected.keys()].filter((e) => expected[e] === Infinity);
    expect(Array.from(finder.bridges.slice(0, finder.count).sort())).toEqual(bridges);
  }
});
