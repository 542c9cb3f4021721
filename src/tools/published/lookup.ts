// The published figures and fingerprints that ship in instances/.

import { parse } from 'csv-parse/sync';
import { fingerprintsCsv, publishedCsv } from '../../files/shipped.js';
import { compile } from '../../problem/compile.js';
import type { Instance } from '../../problem/instance.js';
import type { Problem } from '../../problem/types.js';
import { fingerprint } from './fingerprint.js';
import { publishedRow, type PublishedRow } from './figures.js';

function rowsOf(csv: string): Record<string, string>[] {
  return parse(csv, { columns: true });
}

/** By the instance's name, in the paper's order. */
export function publishedRows(): Map<string, PublishedRow> {
  return new Map(rowsOf(publishedCsv()).map((row) => [row.instance, publishedRow(row)]));
}

/** The name of the benchmark instance with this content, or null. */
export function identifyBenchmark(instance: Instance): string | null {
  const sameSize = rowsOf(fingerprintsCsv()).filter((row) =>
    row.fingerprint.startsWith(`${instance.n}-${instance.m}-`),
  );
  if (sameSize.length === 0) return null;
  const wanted = fingerprint(instance);
  return sameSize.find((row) => row.fingerprint === wanted)?.instance ?? null;
}

/** The published figures of a benchmark instance, known by its content; null for any other. */
export function publishedFigures(problem: Problem): PublishedRow | null {
  return publishedRows().get(identifyBenchmark(compile(problem)) ?? '') ?? null;
}
