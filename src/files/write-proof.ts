import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { createGzip } from 'node:zlib';
import { writeAtomically } from './write.js';

/** Higher levels save a few percent, and take longer than the proving. */
const GZIP_LEVEL = 4;

export type WritePiece = (piece: string | Uint8Array) => Promise<void>;

/** Streams what `produce` writes, gzipped if the path ends in `.gz`. The file appears only when it is whole. */
export async function writeProof<T>(
  path: string,
  produce: (write: WritePiece) => Promise<T>,
): Promise<T> {
  const stream = /\.gz$/i.test(path) ? createGzip({ level: GZIP_LEVEL }) : new PassThrough();
  const written = writeAtomically(path, stream);
  // A failure of the disk comes up in the next `write`, or at the end.
  const failure = written.then(
    () => null,
    (error: unknown) => error,
  );
  stream.on('error', () => {});
  try {
    const value = await produce(async (piece) => {
      if (stream.write(piece)) return;
      const drained = once(stream, 'drain').then(
        () => null,
        () => failure,
      );
      const error = await (stream.destroyed ? failure : Promise.race([drained, failure]));
      if (error !== null) throw error;
    });
    stream.end();
    await written;
    return value;
  } finally {
    stream.destroy();
    await failure;
  }
}
