import type { Keyword } from '../checker/rules.js';
import type { Cube } from './claim.js';

type List = readonly number[] | Int32Array;

interface Stated {
  id: number;
  keyword: Keyword;
  parameter: number;
  edges: number[];
}

/** Facts are stated afresh after this many, or this many edges: that bounds the checker's memory. */
const MAX_FACTS = 50_000;
const MAX_EDGES = 1_000_000;

/** Collects the lines of a proof, and knows the facts that they have stated. */
export class Writer {
  private text: string = '';
  private readonly stated: Map<number, Stated> = new Map();
  private statedEdges: number = 0;

  /** The characters that wait to be taken. */
  get length(): number {
    return this.text.length;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }

  append(text: string): void {
    this.text += text;
  }

  line(keyword: Keyword, ...lists: List[]): void {
    const written = lists.map((list) => (list.length > 0 ? ` ${list.join(' ')}` : ''));
    this.text += `${keyword}${written.join(' :')}\n`;
  }

  assume(cube: Cube): void {
    const outs = cube.filter((literal) => literal < 0).map((literal) => ~literal);
    const ins = cube.filter((literal) => literal >= 0);
    this.line('assume', ins, outs);
  }

  /** For when other text may come in between, or the numbers of facts are used otherwise. */
  forget(): void {
    this.stated.clear();
    this.statedEdges = 0;
  }

  /** Called before the facts of one step are looked up. */
  makeRoom(): void {
    if (this.stated.size > MAX_FACTS || this.statedEdges > MAX_EDGES) this.forget();
  }

  /**
   * The number of a fact that holds in every case, which is stated if it is new. The parameter is a
   * row's limit, a soft row's rule, or the length of the first of two sides.
   */
  fact(keyword: 'most' | 'soft' | 'sides', parameter: number, edges: readonly number[]): number {
    let key = parameter;
    for (const e of edges) key = Math.imul(key ^ (key >>> 15), 0x9e3779b1) + e;
    for (key &= 0x3fffffff; ; key++) {
      const known = this.stated.get(key);
      if (known === undefined) break;
      const isAlike = known.keyword === keyword && known.parameter === parameter;
      if (isAlike && areEqual(known.edges, edges)) return known.id;
    }
    const id = this.stated.size;
    this.stated.set(key, { id, keyword, parameter, edges: edges.slice() });
    this.statedEdges += edges.length;
    if (keyword !== 'sides') this.line(keyword, [id, parameter], edges);
    else this.line(keyword, [id], edges.slice(0, parameter), edges.slice(parameter));
    return id;
  }
}

function areEqual(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
