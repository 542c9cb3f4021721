// Random problems whose conflicts have structure. docs/structure.md says what each one models.

import { withCrossingConflicts } from '../src/geometry/crossings.js';
import { Random } from '../src/graph/random.js';
import { compile } from '../src/problem/compile.js';
import type { Conflict, Problem, ProblemEdge } from '../src/problem/types.js';
import { relabel } from '../src/tools/compare/relabel.js';

type Link = ProblemEdge & { from: number; to: number };
type Pair = [number, number];
type Site = { id: number; x: number; y: number };

const FIELD_WIDTH = 10_000;
const DISTRICT = { sites: 25, links: 90, conflicts: 400 };
const SHARPEST_BEND = (100 * Math.PI) / 180;

function times<T>(count: number, make: (i: number) => T): T[] {
  return Array.from({ length: count }, (_, i) => make(i));
}

function everyTwo(items: number[]): Pair[] {
  return items.flatMap((later, i) => items.slice(0, i).map((earlier): Pair => [earlier, later]));
}

const upTo = (count: number): number[] => times(count, (i) => i);
const span = (a: Site, b: Site): number => Math.hypot(a.x - b.x, a.y - b.y);

/** The pairs of links that meet, each with the site at which they do. */
function meetings(n: number, links: Link[]): [site: number, pair: Pair][] {
  const linksAt = times(n, (): number[] => []);
  links.forEach(({ from, to }, e) => [from, to].forEach((v) => linksAt[v].push(e)));
  return linksAt.flatMap((own, v) => everyTwo(own).map((pair): [number, Pair] => [v, pair]));
}

class Shapes {
  constructor(private readonly random: Random) {}

  terrain(n: number): Problem {
    const nodes = this.sites(n);
    const edges = this.nearLinks(nodes, 14).map((link) => {
      return { ...link, cost: Math.round(link.cost * 6 ** this.random.fraction()) };
    });
    return withCrossingConflicts({ nodes, edges });
  }

  planar(n: number): Problem {
    return withCrossingConflicts({
      nodes: this.sites(n),
      edges: this.priced(everyTwo(upTo(n)), 1, 1000),
    });
  }

  bends(n: number): Problem {
    const sites = this.sites(n);
    const edges = this.nearLinks(sites, 10);
    const isSharp = ([v, pair]: [number, Pair]): boolean => {
      const [a, b] = pair.map((e) => sites[edges[e].from ^ edges[e].to ^ v]);
      const [toA, toB] = [span(sites[v], a), span(sites[v], b)];
      return toA ** 2 + toB ** 2 - span(a, b) ** 2 > 2 * toA * toB * Math.cos(SHARPEST_BEND);
    };
    return {
      nodes: n,
      edges,
      conflicts: meetings(n, edges)
        .filter(isSharp)
        .map(([, pair]) => pair),
    };
  }

  streets(n: number): Problem {
    const width = Math.round(Math.sqrt(n));
    const corners = upTo(width * width);
    const across = corners.filter((v) => v % width > 0).map((v): Pair => [v - 1, v]);
    const down = corners.slice(width).map((v): Pair => [v - width, v]);
    const edges = this.priced([...across, ...down], 10, 100);
    const middles = edges.map(({ from, to }, id) => {
      return {
        id,
        x: ((from % width) + (to % width)) / 2,
        y: (Math.floor(from / width) + Math.floor(to / width)) / 2,
      };
    });
    // The rows and the first column make a tree without conflicts.
    const isSpared = (e: number): boolean => e < across.length || edges[e].from % width === 0;
    const conflicts = middles.flatMap((own, e) =>
      middles
        .filter((other, f) => f < e && span(own, other) <= 2 && !(isSpared(e) && isSpared(f)))
        .filter(() => this.random.fraction() < 0.06)
        .map(({ id }) => [id, e]),
    );
    return { nodes: corners.length, edges, conflicts };
  }

  districts(n: number): Problem {
    return this.joinedDistricts(n, (d, count) => times(2, () => (d + 1) % count));
  }

  islands(n: number): Problem {
    return this.joinedDistricts(n, (d) => (d === 0 ? [] : [this.random.below(d)]));
  }

  permits(n: number, count: number = Math.ceil(1.05 * n)): Problem {
    const edges = this.priced(this.connectedEnds(n, 6 * n), 1, 1000);
    const covered = times(count, (e) => [e]);
    for (let e = count; e < edges.length; e++) covered[this.random.below(count)].push(e);
    return { nodes: n, edges, conflicts: covered.filter(({ length }) => length > 1) };
  }

  shortage(n: number): Problem {
    return this.permits(n, n - 2);
  }

  operators(n: number): Problem {
    return this.owned(n, 60, (between) => (this.random.below(5) === 0 ? [{ between }] : []));
  }

  fees(n: number): Problem {
    return this.owned(n, 4, (between) => [{ between, penalty: 4 }]);
  }

  fines(n: number): Problem {
    const edges = this.priced(this.connectedEnds(n, 5 * n), 10, 30);
    const pairs = this.distinctPairs(edges.length, Math.round(0.035 * edges.length ** 2));
    return { nodes: n, edges, conflicts: pairs.map((pair) => this.soft(pair, 2, 10)) };
  }

  fewest(n: number): Problem {
    const edges = this.priced(this.connectedEnds(n, 3 * n), 10, 30);
    const pairs = this.distinctPairs(edges.length, 20 * n);
    return { nodes: n, edges, conflicts: pairs.map((pair) => this.soft(pair, 1e6, 1e6)) };
  }

  junctions(n: number): Problem {
    const edges = this.priced(everyTwo(upTo(n)), 0, 100);
    return {
      nodes: n,
      edges,
      conflicts: meetings(n, edges).map(([, pair]) => this.soft(pair, 1, 20)),
    };
  }

  /** `neighbours` lists a district's links to others. */
  private joinedDistricts(n: number, neighbours: (d: number, count: number) => number[]): Problem {
    const { sites, links, conflicts: pairCount } = DISTRICT;
    const count = Math.round(n / sites);
    const siteOf = (d: number): number => sites * d + this.random.below(sites);
    const inner = times(count, (d) =>
      this.connectedEnds(sites, links).map(([u, v]): Pair => [sites * d + u, sites * d + v]),
    );
    const outer = times(count, (d) =>
      neighbours(d, count).map((other): Pair => [siteOf(d), siteOf(other)]),
    );
    const conflicts = times(count, (d) =>
      this.distinctPairs(links, pairCount, [], sites - 1).map((pair) =>
        pair.map((e) => links * d + e),
      ),
    );
    const edges = [...this.priced(inner.flat(), 10, 30), ...this.priced(outer.flat(), 40, 60)];
    return { nodes: sites * count, edges, conflicts: conflicts.flat() };
  }

  /** Each link is offered by one operator, and at twice the price by none. */
  private owned(n: number, operators: number, rules: (between: string[]) => Conflict[]): Problem {
    const links = this.nearLinks(this.sites(n), 8);
    const owner = links.map((_, e) => (e < operators ? e : this.random.below(operators)));
    const edges = links.flatMap((link, e) => [
      { ...link, tags: [String(owner[e])] },
      { ...link, cost: 2 * link.cost },
    ]);
    return {
      nodes: n,
      edges,
      conflicts: everyTwo(upTo(operators)).flatMap((two) => rules(two.map(String))),
    };
  }

  private sites(n: number): Site[] {
    const place = (): number => FIELD_WIDTH * this.random.fraction();
    return times(n, (id) => ({ id, x: place(), y: place() }));
  }

  /** To each site's k nearest and, so that all are connected, to the nearest that came before it. */
  private nearLinks(sites: Site[], k: number): Link[] {
    const links = new Map<string, Link>();
    for (const site of sites) {
      const away = sites.map((other) => span(site, other));
      const byDistance = upTo(sites.length).sort((u, v) => away[u] - away[v]);
      for (const v of [
        ...byDistance.slice(1, k + 1),
        ...byDistance.filter((u) => u < site.id).slice(0, 1),
      ]) {
        const [from, to] = [Math.min(site.id, v), Math.max(site.id, v)];
        links.set(`${from} ${to}`, { from, to, cost: Math.round(away[v]) });
      }
    }
    return [...links.values()];
  }

  /** The first n − 1 are a tree. */
  private connectedEnds(n: number, m: number): Pair[] {
    return this.distinctPairs(
      n,
      m,
      times(n - 1, (u): Pair => [this.random.below(u + 1), u + 1]),
    );
  }

  /** Of the numbers below `limit`, after the `given` pairs. None lies within the first `spared`. */
  private distinctPairs(
    limit: number,
    count: number,
    given: Pair[] = [],
    spared: number = 0,
  ): Pair[] {
    const pairs = new Map(given.map((pair) => [String(pair), pair]));
    while (pairs.size < Math.min(count, (limit * (limit - 1)) / 2)) {
      const pair: Pair = [this.random.below(limit), this.random.below(limit)];
      if (pair[0] < pair[1] && pair[1] >= spared) pairs.set(String(pair), pair);
    }
    return [...pairs.values()];
  }

  private priced(ends: Pair[], least: number, most: number): Link[] {
    return ends.map(([from, to]) => ({ from, to, cost: this.between(least, most) }));
  }

  private soft(edges: Pair, least: number, most: number): Conflict {
    return { edges, penalty: this.between(least, most) };
  }

  private between(least: number, most: number): number {
    return least + this.random.below(most - least + 1);
  }
}

export type Shape = keyof Shapes;

/** Relabelled, so that the order of the edges gives nothing away. */
export function shapeProblem(shape: Shape, size: number, seed: number = 1): Problem {
  return relabel(compile(new Shapes(new Random(seed))[shape](size)), seed).problem;
}
