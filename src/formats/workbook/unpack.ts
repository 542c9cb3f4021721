import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { checkFileSize, type NamedBytes } from '../source.js';

/** Deflate shrinks by at most 1032 to 1, so a piece of this size unpacks to at most 17 MB. */
const PIECE_BYTES = 1 << 14;

/**
 * The XML files of a workbook, by path. The sizes that it states are checked before anything is
 * unpacked, and unpacking stops as soon as a file passes its own.
 */
export function unpackXml({ name, bytes }: NamedBytes): Record<string, Uint8Array> {
  const sizes = new Map<string, number>();
  let total = 0;
  unzipSync(bytes, {
    filter: ({ name: path, originalSize }) => {
      if (!/\.(xml|rels)$/.test(path)) return false;
      checkFileSize((total += originalSize), name, 'the workbook unpacks to more than');
      sizes.set(path, originalSize);
      return false;
    },
  });

  const files: Record<string, Uint8Array> = {};
  const archive = new Unzip((file) => {
    const size = sizes.get(file.name);
    if (size === undefined || !sizes.delete(file.name)) return;
    const content = new Uint8Array(size);
    let end = 0;
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      if (end + piece.length > size)
        throw new Error(`${file.name} unpacks to more than its stated size`);
      content.set(piece, end);
      end += piece.length;
      if (isLast && end === size) files[file.name] = content;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  const count = sizes.size;
  for (let i = 0; i < bytes.length; i += PIECE_BYTES) {
    archive.push(bytes.subarray(i, i + PIECE_BYTES), i + PIECE_BYTES >= bytes.length);
  }
  if (Object.keys(files).length < count) throw new Error('a part of it is missing');
  return files;
}
