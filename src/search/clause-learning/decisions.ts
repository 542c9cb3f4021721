import type { Model } from '../../core/model.js';
import type { Activity } from './activity.js';
import { inLiteral, outLiteral } from './clauses.js';
import { Components } from './components.js';
import { type Trail, UNSET } from './trail.js';

/** Above this many edges a scan for each decision costs too much, and activity alone decides. */
const MAX_SCANNED_EDGES = 4000;
/** Each further way out of a component divides its need by this: higher looks at fewer of them. */
const NEED_RATIO = 2;
/** Only edges with this share of the greatest need are scored: lower is wiser, but slower. */
const CANDIDATE_SHARE = 0.4;
/** Added to each edge's activity: higher trusts the graph more, and recent conflicts less. */
const BASE_ACTIVITY = 10;
/** A component's need, by its number of ways out; the last entry serves for all larger numbers. */
const NEED = Float64Array.from({ length: 32 }, (_, ways) => NEED_RATIO ** -ways);
const SCAN_TICKS = 14;
const RIVAL_TICKS = 2;
const POP_TICKS = 100;
const UNDO_TICKS = 12;

/**
 * Chooses an edge that hurts on both branches, as look-ahead solvers do. Every component of the
 * edges that are in needs a way out. An edge's *need* is high if the components at its ends have few
 * others, so that leaving it out hurts; putting it in hurts by the need of its rivals.
 */
export class Decisions {
  private readonly components: Components;
  private readonly root: Int32Array;
  private readonly waysOut: Int32Array;
  private readonly need: Float64Array;
  /** The unset edges between components. */
  private readonly joining: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly trail: Trail,
    private readonly activity: Activity,
  ) {
    this.components = new Components(model, trail);
    this.root = new Int32Array(model.n);
    this.waysOut = new Int32Array(model.n);
    this.need = new Float64Array(model.m);
    this.joining = new Int32Array(model.m);
  }

  /** Opens a level with one more literal. Some edge must be unset. */
  decide(): void {
    const { components, trail } = this;
    const { n, m, from, to } = this.model;
    components.advance();
    const scan = m <= MAX_SCANNED_EDGES && components.unions < n - 1;
    let e = scan ? this.mostConstraining(this.listJoining()) : -1;
    while (e < 0 || trail.value[inLiteral(e)] !== UNSET) {
      e = this.activity.pop();
      trail.ticks += POP_TICKS;
    }
    // An edge that closes a cycle would only keep its rivals out.
    const joins = components.find(from[e]) !== components.find(to[e]);
    trail.decide(joins ? inLiteral(e) : outLiteral(e));
  }

  backtrack(level: number): void {
    const trail = this.trail;
    const size = trail.size;
    trail.backtrack(level);
    this.components.retreat();
    for (let i = trail.size; i < size; i++) this.activity.insert(trail.literals[i] >> 1);
    trail.ticks += UNDO_TICKS * (size - trail.size);
  }

  /** Fills `root`, `waysOut` and `joining`, and returns the number of joining edges. */
  private listJoining(): number {
    const { root, waysOut, joining } = this;
    const { n, m, from, to } = this.model;
    const value = this.trail.value;
    for (let v = 0; v < n; v++) root[v] = this.components.find(v);
    waysOut.fill(0);
    // Without branches, as the processor could not predict them.
    let unset = 0;
    for (let e = 0; e < m; e++) {
      joining[unset] = e;
      unset += ~value[2 * e] & 1;
    }
    let count = 0;
    for (let i = 0; i < unset; i++) {
      const e = joining[i];
      const u = root[from[e]];
      const v = root[to[e]];
      if (u === v) continue;
      waysOut[u]++;
      waysOut[v]++;
      joining[count++] = e;
    }
    this.trail.ticks += SCAN_TICKS * (n + unset) + 2 * m;
    return count;
  }

  /** The best of the joining edges, or −1 if there is none. */
  private mostConstraining(count: number): number {
    const { root, waysOut, joining, need } = this;
    const { from, to, rivals } = this.model;
    const { start, items } = rivals;
    const most = NEED.length - 1;
    let greatestNeed = 0;
    need.fill(0);
    for (let i = 0; i < count; i++) {
      const e = joining[i];
      need[e] =
        NEED[Math.min(waysOut[root[from[e]]], most)] + NEED[Math.min(waysOut[root[to[e]]], most)];
      if (need[e] > greatestNeed) greatestNeed = need[e];
    }
    let best = -1;
    let bestScore = 0;
    for (let i = 0; i < count; i++) {
      const e = joining[i];
      if (need[e] < CANDIDATE_SHARE * greatestNeed) continue;
      let harm = NEED[most];
      for (let k = start[e]; k < start[e + 1]; k++) harm += need[items[k]];
      this.trail.ticks += RIVAL_TICKS * (start[e + 1] - start[e]);
      const score = need[e] * harm * (BASE_ACTIVITY + this.activity.of(e));
      if (score > bestScore) {
        bestScore = score;
        best = e;
      }
    }
    return best;
  }
}
