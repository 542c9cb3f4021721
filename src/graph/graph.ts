/** The states of an edge. */
export const FREE = 0;
export const IN = 1;
export const OUT = 2;

export interface Graph {
  n: number;
  m: number;
  from: Int32Array;
  to: Int32Array;
}
