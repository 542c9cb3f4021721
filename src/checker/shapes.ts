import { demand } from './exact.js';

/** A sign for each list: its length; `*` for any; `e` for edges; `=` for as long as the last. */
export function checkShape(lists: number[][], shape: string, m: number): void {
  demand(lists.length === shape.length, 'a list is missing, or there are too many lists');
  lists.forEach((list, i) => {
    demand(list.every(Number.isSafeInteger), 'a number is not whole, or reaches 2^53');
    const length = shape[i] === '=' ? lists[i - 1].length : Number(shape[i]);
    demand(Number.isNaN(length) || list.length === length, 'a list has the wrong length');
    if (shape[i] !== 'e') return;
    for (const e of list) if (e < 0 || e >= m) demand(false, `edge ${e} is unknown`);
    demand(new Set(list).size === list.length, 'an edge is listed twice');
  });
}
