import { invertLists, listAt, range } from '../graph/lists.js';

/** Maximal cliques of conflicting edges that hold every pair of `distinctPairs`, grown greedily. */
export function* cliqueCover(pairs: Int32Array, m: number): Generator<number[]> {
  // Because the pairs are sorted, so are the rivals of each edge.
  const places = invertLists({ start: range(pairs.length + 1), items: pairs }, m);
  const rivals = { start: places.start, items: places.items.map((place) => pairs[place ^ 1]) };
  const covered = new Uint8Array(pairs.length / 2);

  /** The index of the pair of e and f, or −1 if they do not conflict. */
  const findPair = (e: number, f: number): number => {
    let low = rivals.start[e];
    let high = rivals.start[e + 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (rivals.items[middle] === f) return places.items[middle] >> 1;
      if (rivals.items[middle] < f) low = middle + 1;
      else high = middle;
    }
    return -1;
  };

  for (let i = 0; i < covered.length; i++) {
    if (covered[i]) continue;
    const clique = [pairs[2 * i], pairs[2 * i + 1]];
    const [first, second] = clique.map((e) => listAt(rivals, e));
    for (const e of first.length < second.length ? first : second) {
      if (clique.every((f) => findPair(f, e) >= 0)) clique.push(e);
    }
    clique.forEach((e, k) => {
      for (let j = 0; j < k; j++) covered[findPair(e, clique[j])] = 1;
    });
    yield clique;
  }
}
