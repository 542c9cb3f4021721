/** Many lists of integers in two arrays: list i is `items[start[i]]` to `items[start[i + 1] − 1]`. */
export interface Lists {
  start: Int32Array;
  items: Int32Array;
}

export function listAt({ start, items }: Lists, i: number): Int32Array {
  return items.subarray(start[i], start[i + 1]);
}

export function packLists(lists: readonly ArrayLike<number>[]): Lists {
  const start = new Int32Array(lists.length + 1);
  lists.forEach((list, i) => (start[i + 1] = start[i] + list.length));
  const items = new Int32Array(start[lists.length]);
  lists.forEach((list, i) => items.set(list, start[i]));
  return { start, items };
}

/** For each item from 0 to `itemCount` − 1, the lists that hold it, in rising order. */
export function invertLists(lists: Lists, itemCount: number): Lists {
  const { start: listStart, items: listItems } = lists;
  const start = new Int32Array(itemCount + 1);
  for (let k = 0; k < listItems.length; k++) start[listItems[k] + 1]++;
  for (let item = 0; item < itemCount; item++) start[item + 1] += start[item];
  const next = start.slice();
  const items = new Int32Array(listItems.length);
  for (let i = 0; i + 1 < listStart.length; i++) {
    for (let k = listStart[i]; k < listStart[i + 1]; k++) items[next[listItems[k]]++] = i;
  }
  return { start, items };
}

/** The numbers 0 to `count` − 1. */
export function range(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

/** For growing a typed array. */
export function copyInto<T extends Int32Array | Float64Array>(larger: T, old: T): T {
  larger.set(old);
  return larger;
}
