// A checkpoint is a line with its version and checksum, a line of JSON, and then bytes.
// docs/long-runs.md describes it.

import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import type { Model } from '../core/model.js';
import { distinctPairs } from '../graph/pairs.js';
import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import type { Cube } from '../prover/claim.js';
import type { History } from '../solver/schedule/shares.js';
import { fileError } from './file-error.js';
import { writeAtomically } from './write.js';

const MARKER = 'mstc-checkpoint';
const VERSION = 1;
const NEWLINE = 10;

/** One split, as each of its parts remembers it. */
export interface Split {
  id: string;
  /** The search nodes that the search or part that was split had taken. */
  nodes: number;
  /** All its parts, with their bounds at that time. */
  parts: { name: string; bound: number }[];
  /** The part that this checkpoint is, or stems from. */
  index: number;
}

/** Edges are the problem's own, by position. Bounds are in the model's costs, and hold for trees that beat `tree`. */
export interface Checkpoint {
  /** The digest of the problem, and how its costs became the model's. */
  problem: string;
  units: string;
  tree: number[] | null;
  /** Of the whole problem, and of this checkpoint's open nodes. */
  bound: number;
  ownBound: number;
  boundBy: string;
  fixedIn: number[];
  fixedOut: number[];
  /** Search nodes taken, and runs made, since the last split. */
  nodes: number;
  runs: number;
  /** The splits that led to this part, the first one first. Empty for a whole search. */
  splits: Split[];
  /** Of a part: the paths to the nodes that it was dealt, as far as they are known. */
  cubes: Cube[];
  /** Of a part that is done: the fragment of a proof for those cubes, relative to this file. */
  proof?: { path: string; bytes: number };
  /** The presolved model that the open nodes are numbered by: its digest, edges and contracted edges. */
  presolved: { digest: string; edges: number[]; chosen: number[] };
  history?: History;
  /** As `packNodes` gives them. */
  openNodes: Uint8Array[];
  /** What techniques have learnt, as node:v8 serialises it. The search is whole without it. */
  memories: Uint8Array;
}

export async function writeCheckpoint(path: string, checkpoint: Checkpoint): Promise<void> {
  const { openNodes, memories, ...fields } = checkpoint;
  const nodeBytes = openNodes.reduce((sum, block) => sum + block.length, 0);
  const header = JSON.stringify({ ...fields, nodeBytes }, (_, value) =>
    typeof value === 'number' && !Number.isFinite(value) ? { number: String(value) } : value,
  );
  const body = [Buffer.from(`${header}\n`), ...openNodes, memories];
  const firstLine = Buffer.from(`${MARKER} ${VERSION} ${digestOf(body)}\n`);
  await writeAtomically(path, Buffer.concat([firstLine, ...body]));
}

/** Throws an InputError if the file is damaged, or is not of the problem with this digest. */
export async function readCheckpoint(
  path: string,
  problem: Pick<Checkpoint, 'problem' | 'units'>,
): Promise<Checkpoint> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw fileError(error, 'cannot be read', path);
  });
  const refuse = (cause: string): InputError =>
    new InputError(`${cause}; it is left as it is`, path);
  const bodyStart = bytes.indexOf(NEWLINE) + 1;
  const [marker, version, checksum] = bytes
    .toString('latin1', 0, Math.min(200, bodyStart - 1))
    .split(' ');
  if (marker !== MARKER) throw refuse('not a checkpoint of mstc');
  if (Number(version) > VERSION)
    throw refuse(`version ${Number(version)} of checkpoints needs a newer mstc`);
  if (version !== String(VERSION) || checksum !== digestOf([bytes.subarray(bodyStart)])) {
    throw refuse('the checkpoint is damaged or cut short (its checksum does not fit)');
  }

  const nodesStart = bytes.indexOf(NEWLINE, bodyStart) + 1;
  const { nodeBytes, ...fields } = parseHeader(bytes.toString('utf8', bodyStart, nodesStart));
  if (fields.problem !== problem.problem || fields.units !== problem.units) {
    throw refuse('the checkpoint is of another problem, or of one read with other options');
  }
  const openNodes = [bytes.subarray(nodesStart, nodesStart + nodeBytes)];
  return { ...fields, openNodes, memories: bytes.subarray(nodesStart + nodeBytes) };
}

type Header = Omit<Checkpoint, 'openNodes' | 'memories'> & { nodeBytes: number };

function parseHeader(line: string): Header {
  return JSON.parse(line, (_, value) =>
    typeof value?.number === 'string' ? Number(value.number) : value,
  );
}

/** The line of JSON alone, unchecked: good for a tree, which is verified anyway, and for names. */
export async function peekAtCheckpoint(path: string): Promise<Partial<Header> | null> {
  const input = createReadStream(path);
  try {
    let isFirst = true;
    for await (const line of createInterface({ input })) {
      if (!isFirst) return parseHeader(line);
      if (!line.startsWith(MARKER)) break;
      isFirst = false;
    }
    return null;
  } catch {
    return null;
  } finally {
    input.destroy();
  }
}

/** Names do not count, nor does the order of pairs; the order of edges does. */
export function problemDigest(instance: Instance): string {
  const { n, m, from, to, cost, required, pairs, rules, limits } = instance;
  const others = [
    rules.map(({ first, second, penalty }) => JSON.stringify([first, second, penalty])).sort(),
    limits.map(({ edges, atMost }) => JSON.stringify([edges, atMost])).sort(),
  ];
  return digestOf([
    JSON.stringify([n, m, others]),
    from,
    to,
    cost,
    required,
    distinctPairs(pairs, m),
  ]);
}

export function modelDigest(model: Model): string {
  const leaves = (value: unknown): (string | NodeJS.ArrayBufferView)[] => {
    if (ArrayBuffer.isView(value)) return [`${value.byteLength};`, value as NodeJS.ArrayBufferView];
    return typeof value === 'object' && value !== null
      ? Object.values(value).flatMap(leaves)
      : [`${value};`];
  };
  return digestOf(leaves(model));
}

function digestOf(pieces: readonly (string | NodeJS.ArrayBufferView)[]): string {
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return hash.digest('hex');
}
