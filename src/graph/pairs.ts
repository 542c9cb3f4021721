/** Flat pairs of m edges, each pair once, in rising order and with its lesser edge first. */
export function distinctPairs(pairs: ArrayLike<number>, m: number): Int32Array {
  const keys = new Float64Array(pairs.length / 2).map((_, i) => {
    const [e, f] = [pairs[2 * i], pairs[2 * i + 1]];
    return Math.min(e, f) * m + Math.max(e, f);
  });
  const distinct = new Int32Array(pairs.length);
  let end = 0;
  keys.sort().forEach((key, i) => {
    if (key === keys[i - 1]) return;
    distinct[end++] = Math.floor(key / m);
    distinct[end++] = key % m;
  });
  return distinct.subarray(0, end);
}
