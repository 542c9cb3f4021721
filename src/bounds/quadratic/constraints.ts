import type { Graph } from '../../graph/graph.js';

/** The linear form `constant` + `sign` × Σ x_f over `edges`, at least 0 on every feasible tree. */
export interface Form {
  key: string;
  constant: number;
  sign: 1 | -1;
  edges: Int32Array;
  kind: 'edge' | 'clique' | 'tree';
}

/** factor × form ≥ 0, or just form ≥ 0. */
export interface Constraint {
  /** An edge or a clique, so 0 or 1 on every feasible tree. */
  factor: Form | null;
  form: Form;
  multiplier: number;
  /** For how many rounds in a row the multiplier has been 0; −Infinity if the row is to stay. */
  idleRounds: number;
}

function makeForm(constant: number, sign: 1 | -1, edges: number[], kind: Form['kind']): Form {
  const sorted = Int32Array.from(edges).sort();
  return {
    key: `${kind} ${constant} ${sign} ${sorted.join()}`,
    constant,
    sign,
    edges: sorted,
    kind,
  };
}

/** x_e ≥ 0. */
export function edgeForm(e: number): Form {
  return makeForm(0, 1, [e], 'edge');
}

/** A tree holds at most one of some edges that all conflict. */
export function cliqueForm(clique: number[]): Form {
  return makeForm(1, -1, clique, 'clique');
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
    ? makeForm(nodes.length - 1, -1, inside, 'tree')
    : makeForm(nodes.length - n, 1, others, 'tree');
}

/** A tree holds at least `count` of these edges. */
export function coverForm(edges: Int32Array, count: number): Form {
  return makeForm(-count, 1, Array.from(edges), 'tree');
}

/** By columns, which are far quicker to send and store than objects. */
export interface SavedConstraints {
  factors: (Form | null)[];
  forms: Form[];
  multipliers: Float64Array;
  idleRounds: Float32Array;
}

/** The inequalities in use, each once. */
export class ConstraintPool {
  constraints: Constraint[] = [];
  /** For the key of each form, the keys of its factors. */
  private readonly factors: Map<string, Set<string | undefined>> = new Map();

  /** Returns whether the constraint is new. */
  add(factor: Form | null, form: Form, multiplier: number = 0, idleRounds: number = 0): boolean {
    if (factor !== null && this.factors.get(factor.key)?.has(form.key)) return false;
    const factors = this.factors.get(form.key) ?? new Set();
    if (factors.has(factor?.key)) return false;
    this.factors.set(form.key, factors.add(factor?.key));
    this.constraints.push({ factor, form, multiplier, idleRounds });
    return true;
  }

  save(): SavedConstraints {
    const { constraints } = this;
    return {
      factors: constraints.map(({ factor }) => factor),
      forms: constraints.map(({ form }) => form),
      multipliers: Float64Array.from(constraints, ({ multiplier }) => multiplier),
      idleRounds: Float32Array.from(constraints, ({ idleRounds }) => idleRounds),
    };
  }

  static restore({ factors, forms, multipliers, idleRounds }: SavedConstraints): ConstraintPool {
    const pool = new ConstraintPool();
    forms.forEach((form, k) => pool.add(factors[k], form, multipliers[k], idleRounds[k]));
    return pool;
  }

  keep(isKept: (constraint: Constraint) => boolean): void {
    this.constraints = this.constraints.filter((constraint) => {
      if (isKept(constraint)) return true;
      const factors = this.factors.get(constraint.form.key)!;
      factors.delete(constraint.factor?.key);
      if (factors.size === 0) this.factors.delete(constraint.form.key);
      return false;
    });
  }
}
