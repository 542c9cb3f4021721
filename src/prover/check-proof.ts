import { type ConstraintOptions, instanceOf } from '../core/instance-of.js';
import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import { checkOptions } from '../problem/options.js';
import type { Problem } from '../problem/types.js';
import { type ProofCheck, ProofReader } from './proof-reader.js';

export type { ProofCheck };

type Piece = string | Uint8Array;

export interface CheckOptions extends ConstraintOptions {
  /** Called after each piece of the proof. */
  onProgress?: (progress: { lines: number; characters: number }) => void;
}

/**
 * Checks a proof against a problem, in exact arithmetic. The proof is text or bytes, whole or in
 * pieces, and not gzipped. Throws InputError for a bad problem, and never for a bad proof.
 */
export function checkProof(
  problem: Problem,
  proof: Piece | Iterable<Piece>,
  options?: CheckOptions,
): ProofCheck;
export function checkProof(
  problem: Problem,
  proof: AsyncIterable<Piece>,
  options?: CheckOptions,
): Promise<ProofCheck>;
export function checkProof(
  problem: Problem,
  proof: Piece | Iterable<Piece> | AsyncIterable<Piece>,
  options: CheckOptions = {},
): ProofCheck | Promise<ProofCheck> {
  checkOptions(options, {}, ['forbidCrossings', 'maxDegree', 'onProgress']);
  const instance = instanceOf(problem, options);
  const pieces = typeof proof === 'string' || ArrayBuffer.isView(proof) ? [proof] : Object(proof);
  if (Symbol.asyncIterator in pieces) return checkStream(instance, pieces, options);
  if (!(Symbol.iterator in pieces)) throw new InputError(NOT_A_PROOF, 'proof');
  const reader = new ProofReader(instance);
  const read = readerFor(reader, options);
  for (const piece of pieces) if (!read(piece)) break;
  return reader.finish();
}

export async function checkStream(
  instance: Instance,
  pieces: AsyncIterable<Piece>,
  options: CheckOptions = {},
): Promise<ProofCheck> {
  const reader = new ProofReader(instance);
  const read = readerFor(reader, options);
  for await (const piece of pieces) if (!read(piece)) break;
  return reader.finish();
}

const NOT_A_PROOF = 'must be text or bytes, whole or in pieces';
const BYTES_AT_ONCE = 1 << 20;

function readerFor(reader: ProofReader, { onProgress }: CheckOptions): (piece: Piece) => boolean {
  const decoder = new TextDecoder();
  let characters = 0;
  const readText = (text: string): boolean => {
    const goesOn = reader.read(text);
    characters += text.length;
    onProgress?.({ lines: reader.lines, characters });
    return goesOn;
  };
  return (piece) => {
    if (typeof piece === 'string') return readText(piece);
    if (!ArrayBuffer.isView(piece)) throw new InputError(NOT_A_PROOF, 'proof');
    for (let start = 0; start < piece.length; start += BYTES_AT_ONCE) {
      const bytes = piece.subarray(start, start + BYTES_AT_ONCE);
      if (!readText(decoder.decode(bytes, { stream: true }))) return false;
    }
    return true;
  };
}
