import { open } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { Instance } from '../problem/instance.js';
import { type CheckOptions, checkStream, type ProofCheck } from '../prover/check-proof.js';
import { fileError } from './file-error.js';
import { STANDARD_INPUT } from './read.js';

const GZIP_FIRST_BYTE = 0x1f;
const PIECE_BYTES = 1 << 18;

/** Checks the proof in a file, gzipped or not; `-` is standard input. Throws InputError. */
export async function checkProofFile(
  instance: Instance,
  path: string,
  { onProgress }: Pick<CheckOptions, 'onProgress'> = {},
): Promise<ProofCheck> {
  let lines = 0;
  try {
    const source =
      path === STANDARD_INPUT
        ? process.stdin
        : (await open(path)).createReadStream({ highWaterMark: PIECE_BYTES });
    return await checkStream(instance, unpacked(source), {
      onProgress: (progress) => {
        lines = progress.lines;
        onProgress?.(progress);
      },
    });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) {
      throw fileError(error, 'cannot be read', path === STANDARD_INPUT ? '<stdin>' : path);
    }
    const fault = { line: lines + 1, rule: 'gzip', cause: message };
    return { valid: false, status: null, cost: null, lowerBound: null, fault };
  }
}

async function* unpacked(source: Readable): AsyncGenerator<Uint8Array> {
  const pieces: AsyncIterableIterator<Uint8Array> = source[Symbol.asyncIterator]();
  const first = await pieces.next();
  if (first.done) return;
  const whole = (async function* (): AsyncGenerator<Uint8Array> {
    yield first.value;
    yield* pieces;
  })();
  try {
    if (first.value[0] !== GZIP_FIRST_BYTE) return yield* whole;
    // An error of either stream ends the loop over the second.
    yield* pipeline(Readable.from(whole), createGunzip({ chunkSize: PIECE_BYTES }), () => {});
  } finally {
    source.destroy();
  }
}
