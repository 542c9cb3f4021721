// A run file is JSON Lines. Each line stands alone, so a crash loses at most one line, and `cat`
// merges files.

import { InputError } from '../../problem/input-error.js';
import type { Name, Status, StopReason } from '../../problem/types.js';

const VERSION = 1;

/** Every line starts with this. */
export const RUN_MARKER = '{"format":"mstc-run"';

/** All that must be equal for two results to share a table. */
export interface RunSettings {
  /** The release of mstc. */
  mstc: string;
  mode: 'solve' | 'bounds';
  timeLimit: number | null;
  nodeLimit: number | null;
  threads: number;
  seed: number;
  disable: string[];
  /** The seed of the relabelling, if there is one. */
  relabel: number | null;
}

export interface Machine {
  cpu: string;
  cores: number;
  memoryGb: number;
  platform: string;
  node: string;
}

export interface Outcome {
  /** The benchmark instance that has the same content. */
  benchmark: string | null;
  n: number;
  m: number;
  p: number;
  status: Status;
  stopReason: StopReason | null;
  lowerBound: number | null;
  cost: number | null;
  seconds: number;
  /** The time given to each of the two; they differ from `seconds` only in bounds mode. */
  boundSeconds: number;
  treeSeconds: number;
  nodes: number | null;
  peakMemoryMb: number;
  /** What `verify` holds against the tree. */
  violations: string[];
  warnings: string[];
  /** Edge ids of the file as it is, also after a relabelling. Bounds mode keeps no tree. */
  tree: Name[] | null;
  proof?: ProofRecord;
}

/** A proof that was written and checked. */
export interface ProofRecord extends ProofFindings {
  /** Its path within the folder of proofs. */
  file: string;
  bytes: number;
  provingSeconds: number;
}

export interface ProofFindings {
  /** What the checker established; null if it refused the proof. */
  status: 'optimal' | 'infeasible' | 'bounded' | null;
  cost: number | null;
  lowerBound: number | null;
  checkingSeconds: number;
  checkerMemoryMb: number;
  /** Why proving or checking failed, which is a fault in mstc. */
  fault?: string;
}

export interface Failure {
  /** `input` for a bad file, `crash` for a fault of the solver. */
  kind: 'input' | 'crash';
  message: string;
}

export type Attempt = { outcome: Outcome } | { failure: Failure };

export interface InstanceFile {
  /** The file's name without its extension. */
  name: string;
  /** Its path within the folder. */
  file: string;
  sha256: string;
}

/** Part `index` of `count`, counted from 1, of `total` instances. */
export interface Shard {
  index: number;
  count: number;
  total: number;
}

/** How a result was obtained. */
export interface Origin {
  settings: RunSettings;
  machine: Machine;
  /** Of mstc, where it is known. It is no setting: a run may be resumed after a commit. */
  commit?: string;
  shard?: Shard;
}

export type RunRecord = InstanceFile & Origin & Attempt;

export function formatRecord(record: RunRecord): string {
  return `${JSON.stringify({ format: 'mstc-run', version: VERSION, ...record })}\n`;
}

/** Reads a run file. A line that a crash cut short is passed over with a warning. */
export function parseRunFile(
  text: string,
  fileName: string,
  warn: (message: string) => void,
): RunRecord[] {
  const records: RunRecord[] = [];
  text.split('\n').forEach((untrimmed, i) => {
    const line = untrimmed.trim();
    const place = `${fileName}:${i + 1}`;
    if (line === '') return;
    // Many a JSON file starts with a lone brace.
    const isCutMarker = RUN_MARKER.startsWith(line) && (line !== '{' || records.length > 0);
    if (!line.startsWith(RUN_MARKER) && !isCutMarker) {
      throw new InputError('this is not a line of a run file of `mstc compare`', place);
    }
    let stored: Stored;
    try {
      stored = JSON.parse(line);
    } catch {
      warn(`${place}: passing over a line that was cut short`);
      return;
    }
    records.push(checkRecord(stored, place));
  });
  return records;
}

type Stored = Record<string, unknown>;

/** The kinds of value that each field may have. */
const SHAPES: Record<string, Record<string, string>> = {
  record: { name: 'string', file: 'string', sha256: 'string', commit: 'string undefined' },
  shard: { index: 'number', count: 'number', total: 'number' },
  settings: { mstc: 'string', mode: 'string', threads: 'number', disable: 'list' },
  machine: { cpu: 'string', cores: 'number' },
  failure: { kind: 'string', message: 'string' },
  proof: {
    bytes: 'number',
    provingSeconds: 'number',
    status: 'string null',
    cost: 'number null',
    lowerBound: 'number null',
    checkingSeconds: 'number',
    checkerMemoryMb: 'number',
  },
  outcome: {
    benchmark: 'string null',
    status: 'string',
    lowerBound: 'number null',
    cost: 'number null',
    seconds: 'number',
    boundSeconds: 'number',
    treeSeconds: 'number',
    peakMemoryMb: 'number',
    violations: 'list',
    warnings: 'list',
    tree: 'list null',
  },
};

function checkRecord(stored: Stored, place: string): RunRecord {
  const { version } = stored;
  if (version !== VERSION) {
    const cause = `version ${version} of the run file needs a newer mstc; this one reads ${VERSION}`;
    throw new InputError(cause, place);
  }
  const ending = 'failure' in stored ? 'failure' : 'outcome';
  const parts: Stored = { ...stored, record: stored, proof: (stored.outcome as Stored)?.proof };
  const optional = ['shard', 'proof'].filter((part) => parts[part] !== undefined);
  for (const part of ['record', 'settings', 'machine', ending, ...optional]) {
    const fields = parts[part] as Stored | undefined;
    for (const [field, kinds] of Object.entries(SHAPES[part])) {
      const value = fields?.[field];
      const kind = value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value;
      if (kinds.split(' ').includes(kind)) continue;
      throw new InputError(`"${field}" of the ${part} is missing or damaged`, place);
    }
  }
  return stored as unknown as RunRecord;
}

/** The first difference in words, or null. */
export function settingsDifference(found: RunSettings, wanted: RunSettings): string | null {
  for (const key of Object.keys(wanted) as (keyof RunSettings)[]) {
    const [a, b] = [found[key], wanted[key]].map((value) => String(value ?? '') || 'none');
    if (a !== b) return `${key} ${a}, not ${b}`;
  }
  return null;
}

/** The same for an unchanged file, wherever it has moved. */
export function contentKey({ name, sha256 }: InstanceFile): string {
  return `${sha256} ${name}`;
}

/** One record an instance: a later line replaces an earlier one for its path or its content. */
export function latestRecords(records: readonly RunRecord[]): RunRecord[] {
  const byPath = new Map(records.map((record) => [record.file, record]));
  const current = records.filter((record) => byPath.get(record.file) === record);
  return [...new Map(current.map((record) => [contentKey(record), record])).values()];
}
