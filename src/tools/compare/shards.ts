import type { RunRecord, Shard } from './run-file.js';

/** Neighbours are alike in difficulty, so dealing them out evens the load. */
export function dealtTo<T>({ index, count }: Omit<Shard, 'total'>, items: readonly T[]): T[] {
  return items.filter((_, i) => i % count === index - 1);
}

/** A sentence for each sharded run that the records, one an instance, hold only a part of. */
export function missingShards(records: readonly RunRecord[]): string[] {
  const shards = records.flatMap(({ shard }) => shard ?? []);
  const runs = new Map(shards.map((shard) => [`${shard.count} ${shard.total}`, shard]));
  return [...runs.values()].flatMap(({ count, total }) => {
    const own = shards.filter((shard) => shard.count === count && shard.total === total);
    // Results that a shard resumed from an earlier run bear no mark of it.
    const isFilledIn = runs.size > 1 || shards.length < records.length;
    if (isFilledIn && records.length >= total) return [];
    const faults: string[] = [];
    for (let index = 1; index <= Math.min(count, total); index++) {
      const size = Math.ceil((total - index + 1) / count);
      const done = own.filter((shard) => shard.index === index).length;
      if (done === 0) faults.push(`shard ${index}/${count} is missing`);
      else if (done < size) faults.push(`shard ${index}/${count} has ${done} of its ${size}`);
    }
    if (faults.length === 0) return [];
    return [`Only ${own.length} of ${total} instances are here: ${faults.join(', ')}.`];
  });
}
