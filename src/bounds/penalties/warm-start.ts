// Where the splitting starts: from the linear bound's average tree at first, and later from the
// solution that a node hands down to its children, as bytes.

import type { Subproblem } from '../../core/subproblem.js';
import type { Inequality } from './inequalities.js';
import type { Iterate } from './splitting.js';

/** For each unit of the mean penalty. The splitting soon finds its own. */
const FIRST_STIFFNESS = 2;
/** An edge whose variance is below this was decided already, and tells nothing of the others. */
const MIN_VARIANCE = 0.02;

/** Multipliers that take the mean off the costs and off the penalties, which all trees pay alike. */
export function coldIterate(subproblem: Subproblem, prices: Float64Array, gap: number): Iterate {
  const { n, m, cost, average } = subproblem;
  const size = m + 1;
  let meanCost = 0;
  let meanPrice = 0;
  let priced = 0;
  for (let e = 0; e < m; e++) {
    meanCost += (average[e] * cost[e]) / (n - 1);
    for (let f = 0; f < e; f++) {
      if (!(prices[e * m + f] > 0 && prices[e * m + f] < Infinity)) continue;
      meanPrice += average[e] * average[f] * Math.min(prices[e * m + f], gap);
      priced += average[e] * average[f];
    }
  }
  const stiffness = FIRST_STIFFNESS * (meanPrice / priced || 1);
  const pairs = ((n - 1) * (n - 2)) / 2;
  const half = meanPrice / pairs / 2;
  const primal = new Float64Array(size * size);
  const dual = new Float64Array(size * size).fill(-half, 0, m * size);
  for (let e = 0; e < m; e++) dual[e * size + m] = half - meanCost;
  for (let e = 0; e < m; e++) primal[e * size + m] = primal[m * size + e] = (n - 1) / m;
  dual[m * size + m] = meanPrice + (n - 1) * meanCost;
  return { primal, dual, stiffness, inequalities: [] };
}

/** The stiffness, the number of edges, their costs and numbers in the model, and the matrices. */
function viewsOf(buffer: ArrayBuffer, m: number): Saved {
  const edges = new Int32Array(buffer, 16 + 8 * m, m);
  const dual = new Float32Array(buffer, 16 + 12 * m, (m + 1) ** 2);
  const primal = new Float32Array(
    buffer,
    dual.byteOffset + dual.byteLength,
    ((m + 1) * (m + 2)) / 2,
  );
  const rows = new Int16Array(buffer, primal.byteOffset + primal.byteLength);
  return { cost: new Float64Array(buffer, 16, m), edges, dual, primal, rows };
}

interface Saved {
  cost: Float64Array;
  edges: Int32Array;
  dual: Float32Array;
  /** The lower triangle. */
  primal: Float32Array;
  /** For each inequality: its sign, count and length, and then its edges. */
  rows: Int16Array;
}

export function saveIterate({ m, modelEdge, cost }: Subproblem, iterate: Iterate): Uint8Array {
  const size = m + 1;
  const rows = iterate.inequalities.flatMap(({ sign, count, edges }) => [
    sign,
    count,
    edges.length,
    ...edges,
  ]);
  const buffer = new ArrayBuffer(
    2 * rows.length + 16 + 12 * m + 4 * size * size + 2 * size * (size + 1),
  );
  new Float64Array(buffer, 0, 2).set([iterate.stiffness, m]);
  const saved = viewsOf(buffer, m);
  saved.cost.set(cost.subarray(0, m));
  saved.edges.set(modelEdge.subarray(0, m));
  saved.rows.set(rows);
  saved.dual.set(iterate.dual);
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) saved.primal[at++] = iterate.primal[i * size + j];
  }
  return new Uint8Array(buffer);
}

/** The saved solution, on the edges that the subproblem has left of those that it was saved with. */
export function loadIterate(subproblem: Subproblem, bytes: Uint8Array): Iterate {
  const { m, cost, localEdge, chosen, chosenCount } = subproblem;
  const { buffer } = new Uint8Array(bytes);
  const [stiffness, savedCount] = new Float64Array(buffer, 0, 2);
  const saved = viewsOf(buffer, savedCount);
  const size = m + 1;
  const savedSize = savedCount + 1;
  const primal = new Float64Array(size * size);
  const dual = new Float64Array(size * size);
  const isChosen = new Set(chosen.subarray(0, chosenCount));
  // An edge that has been chosen is 1, so its multipliers join those of the constant.
  const place = new Int32Array(savedSize).fill(m);
  saved.edges.forEach((e, i) => {
    if (!isChosen.has(e)) place[i] = localEdge[e];
    if (localEdge[e] < 0) condition(saved.primal, savedCount, i, +isChosen.has(e));
    if (localEdge[e] < 0) return;
    // Its row paid half of each penalty, which has now become a part of the other edge's cost.
    const moved = (cost[localEdge[e]] - saved.cost[i]) / 2;
    dual[place[i] * size + m] -= moved;
    dual[m * size + place[i]] += moved;
  });
  const isKept = (i: number): boolean => place[i] < m || i === savedCount;
  for (let i = 0; i < savedSize; i++) {
    if (place[i] < 0) continue;
    for (let j = 0; j < savedSize; j++) {
      if (place[j] < 0) continue;
      dual[place[i] * size + place[j]] += saved.dual[i * savedSize + j];
      if (j > i || !isKept(i) || !isKept(j)) continue;
      const product = saved.primal[((i * (i + 1)) >> 1) + j];
      primal[place[i] * size + place[j]] = primal[place[j] * size + place[i]] = product;
    }
  }
  const inequalities: Inequality[] = [];
  for (let at = 0; at < saved.rows.length;) {
    const [sign, count, length] = saved.rows.subarray(at, (at += 3));
    const members = Array.from(saved.rows.subarray(at, (at += length)), (i) => place[i]);
    const edges = members.filter((e) => e >= 0 && e < m);
    const left = count - members.filter((e) => e === m).length;
    if (sign > 0 ? left > 0 : edges.length > 0) inequalities.push({ edges, sign, count: left });
  }
  return { primal, dual, stiffness, inequalities };
}

/** The moments once edge e is known to have this value, as if the edges were jointly normal. */
function condition(moments: Float32Array, m: number, e: number, value: number): void {
  const at = (i: number, j: number): number => (i < j ? at(j, i) : ((i * (i + 1)) >> 1) + j);
  const one = Math.sqrt(moments[at(m, m)]);
  const variance = moments[at(e, e)] - (moments[at(m, e)] / one) ** 2;
  if (!(variance > MIN_VARIANCE)) return;
  const mean = Float64Array.from({ length: m + 1 }, (_, i) => moments[at(m, i)] / one);
  const slope = mean.map((x, i) => (moments[at(e, i)] - x * mean[e]) / variance);
  const moved = mean.map((x, i) => x + slope[i] * (value - mean[e]));
  for (let i = 0, k = 0; i <= m; i++) {
    for (let j = 0; j <= i; j++) {
      moments[k++] += moved[i] * moved[j] - mean[i] * mean[j] - variance * slope[i] * slope[j];
    }
  }
}
