import type { Graph } from '../../core/model.js';

/** The linear form `constant` + `sign` × Σ x_f over `edges`, at least 0 on every feasible tree. */
export interface Form {
  key: string;
  constant: number;
  sign: 1 | -1;
  edges: Int32Array;
  /** Whether the form comes from the spanning tree polytope: those are long, and much reused. */
  ofTree: boolean;
}

/** The factor of a constraint that is linear. */
export const NO_EDGE = -1;

/** x_factor × form ≥ 0, or just form ≥ 0. */
export interface Constraint {
  factor: number;
  form: Form;
  multiplier: number;
  /** For how many rounds in a row the multiplier has been 0; −Infinity if the row is to stay. */
  idleRounds: number;
}

function makeForm(constant: number, sign: 1 | -1, edges: number[], ofTree: boolean): Form {
  const sorted = Int32Array.from(edges).sort();
  return { key: `${constant} ${sign} ${sorted.join()}`, constant, sign, edges: sorted, ofTree };
}

/** x_e ≥ 0. */
export function edgeForm(e: number): Form {
  return makeForm(0, 1, [e], false);
}

/** A tree holds at most one of some edges that all conflict. */
export function cliqueForm(clique: number[]): Form {
  return makeForm(1, -1, clique, false);
}

/**
 * A tree has at most |S| − 1 edges inside a set S of nodes or, which is the same, at least n − |S|
 * other edges. The shorter of the two rows is the better conditioned.
 */
export function subtourForm({ n, m, from, to }: Graph, nodes: readonly number[]): Form {
  const isInside = new Uint8Array(n);
  for (const v of nodes) isInside[v] = 1;
  const inside: number[] = [];
  const others: number[] = [];
  for (let e = 0; e < m; e++) (isInside[from[e]] & isInside[to[e]] ? inside : others).push(e);
  return inside.length < others.length
    ? makeForm(nodes.length - 1, -1, inside, true)
    : makeForm(nodes.length - n, 1, others, true);
}

/** A tree holds at least `count` of these edges. */
export function coverForm(edges: Int32Array, count: number): Form {
  return makeForm(-count, 1, Array.from(edges), true);
}

/** The inequalities in use, each once. */
export class ConstraintPool {
  private readonly byForm: Map<string, { form: Form; factors: Set<number> }> = new Map();
  constraints: Constraint[] = [];

  /** Returns whether the constraint is new. Equal forms become one object. */
  add(factor: number, form: Form): boolean {
    const known = this.byForm.get(form.key) ?? { form, factors: new Set() };
    if (known.factors.has(factor)) return false;
    this.byForm.set(form.key, known);
    known.factors.add(factor);
    this.constraints.push({ factor, form: known.form, multiplier: 0, idleRounds: 0 });
    return true;
  }

  copy(): ConstraintPool {
    const copy = new ConstraintPool();
    for (const [key, { form, factors }] of this.byForm) {
      copy.byForm.set(key, { form, factors: new Set(factors) });
    }
    copy.constraints = this.constraints.map((constraint) => ({ ...constraint }));
    return copy;
  }

  keep(isKept: (constraint: Constraint) => boolean): void {
    this.constraints = this.constraints.filter((constraint) => {
      if (isKept(constraint)) return true;
      const { factors } = this.byForm.get(constraint.form.key)!;
      factors.delete(constraint.factor);
      if (factors.size === 0) this.byForm.delete(constraint.form.key);
      return false;
    });
  }
}
