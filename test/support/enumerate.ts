// The oracle of the property tests: it reads the problem as the user wrote it, and shares no code
// with src.

/** The price of using edges e and f together: Infinity if they are in a hard conflict. */
function pairPrices(problem) {
  const { edges } = problem;
  const position = new Map(edges.map((edge, e) => [String(edge.id ?? e), e]));
  const price = edges.map(() => edges.map(() => 0));
  const seen = new Set();
  for (const conflict of problem.conflicts ?? []) {
    if (conflict.atMost !== undefined) continue;
    const penalty = conflict.penalty ?? Infinity;
    const listed = (Array.isArray(conflict) ? conflict : conflict.edges)?.map((id) =>
      position.get(String(id)),
    );
    const key = JSON.stringify([[...(listed ?? conflict.between)].sort(), penalty]);
    if (seen.has(key)) continue;
    seen.add(key);
    const onSide = (e, side) =>
      listed ? listed.includes(e) : (edges[e].tags ?? []).includes(conflict.between[side]);
    for (let e = 0; e < edges.length; e++) {
      for (let f = 0; f < e; f++) {
        if ((onSide(e, 0) && onSide(f, 1)) || (onSide(e, 1) && onSide(f, 0)))
          price[e][f] += penalty;
      }
    }
  }
  return price;
}

/** Whether these edges, by position, keep every `atMost` and `maxDegree`. */
export function keepsLimits({ nodes, edges, conflicts = [] }, chosen) {
  const ids = chosen.map((e) => String(edges[e].id ?? e));
  const groupFits = (group) =>
    group.atMost === undefined ||
    ids.filter((id) => group.edges.some((member) => String(member) === id)).length <= group.atMost;
  const nodeFits = ({ maxDegree = Infinity }, v) =>
    chosen.filter((e) => edges[e].from === v || edges[e].to === v).length <= maxDegree;
  return conflicts.every(groupFits) && (!Array.isArray(nodes) || nodes.every(nodeFits));
}

/** The cheapest tree of a problem with nodes 0 to n − 1, as edge positions; null if it has none. */
export function enumerateOptimum(problem): { cost: number; tree: number[] } | null {
  let best = null;
  forEachTree(problem, (tree, cost) => {
    if (best === null || cost < best.cost) best = { cost, tree: [...tree] };
  });
  return best;
}

/** All the trees that keep the problem's rules. */
export function enumerateTrees(problem): number[][] {
  const trees = [];
  forEachTree(problem, (tree) => trees.push([...tree]));
  return trees;
}

function forEachTree(problem, visit) {
  const { nodes, edges } = problem;
  const n = nodes.length ?? nodes;
  const hasLimits = nodes !== n || problem.conflicts?.some(({ atMost }) => atMost !== undefined);
  const price = pairPrices(problem);
  const chosen = [];
  const extend = (e, component, cost) => {
    if (chosen.length === n - 1) {
      const complete = edges.every((edge, f) => !edge.required || chosen.includes(f));
      if (complete) visit(chosen, cost);
      return;
    }
    if (edges.length - e < n - 1 - chosen.length) return;
    const [a, b] = [component[edges[e].from], component[edges[e].to]];
    const added = chosen.reduce((sum, f) => sum + price[e][f], edges[e].cost);
    if (a !== b && added < Infinity && (!hasLimits || keepsLimits(problem, [...chosen, e]))) {
      chosen.push(e);
      const merged = component.map((c) => (c === a ? b : c));
      extend(e + 1, merged, cost + added);
      chosen.pop();
    }
    extend(e + 1, component, cost);
  };
  extend(0, [...Array(n).keys()], 0);
}
