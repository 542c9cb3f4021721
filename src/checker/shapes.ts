import { demand } from './exact.js';

/** Checks that the lists of a step are well formed. */
export class Shapes {
  /** For each edge, the count of the last list that had it. */
  private readonly lastSeen: Float64Array;
  private edgeLists: number = 0;

  constructor(m: number) {
    this.lastSeen = new Float64Array(m);
  }

  /** A sign for each list: its length; `*` for any; `e` for edges; `=` for as long as the last. */
  check(lists: number[][], shape: string): void {
    demand(lists.length === shape.length, 'a list is missing, or there are too many lists');
    lists.forEach((list, i) => {
      demand(list.every(Number.isSafeInteger), 'a number is not whole, or reaches 2^53');
      if (shape[i] === '*') return;
      if (shape[i] === 'e') return this.checkEdges(list);
      const length = shape[i] === '=' ? lists[i - 1].length : Number(shape[i]);
      demand(list.length === length, 'a list has the wrong length');
    });
  }

  private checkEdges(edges: number[]): void {
    const count = ++this.edgeLists;
    for (const e of edges) {
      if (!(this.lastSeen[e] < count)) demand(false, `edge ${e} is unknown, or listed twice`);
      this.lastSeen[e] = count;
    }
  }
}
