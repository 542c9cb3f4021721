import { InputError, quote } from '../problem/input-error.js';
import { refuseOtherBytes } from './other-formats.js';
import { lineAt, placeAt, type Warn } from './source.js';

const BYTE_ORDER_MARKS = [
  { encoding: 'utf-8', start: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', start: [0xff, 0xfe] },
  { encoding: 'utf-16be', start: [0xfe, 0xff] },
];

/** Enough of a file to hold digits and line ends, whose zero bytes give UTF-16 away. */
const SAMPLE_BYTES = 4096;

/** Neither ASCII nor the mark of a bad byte. Other code pages seldom form one by chance. */
const MULTI_BYTE_CHARACTER = /[^\0-\x7f\ufffd]/;

/**
 * Turns a file's bytes into text. A byte-order mark decides; then `encoding`; then the content:
 * UTF-16, UTF-8, and last Windows-1252, which is a guess and so comes with a warning.
 * A file that is partly UTF-8 is refused: the guess would garble its sound names.
 */
export function decodeText(
  bytes: Uint8Array,
  name: string,
  encoding?: string,
  warn?: Warn,
): string {
  const isAtStart = ({ start }: { start: number[] }): boolean =>
    start.every((byte, i) => bytes[i] === byte);
  refuseOtherBytes({ name, bytes });
  if (encoding !== undefined) checkEncoding(encoding);

  const known = BYTE_ORDER_MARKS.find(isAtStart)?.encoding ?? encoding ?? unmarkedUtf16(bytes);
  const text = decodeStrictly(bytes, known ?? 'utf-8');
  if (text !== null) return checkIsText(text, name);

  const damaged = decode(bytes, known ?? 'utf-8', false);
  checkIsText(damaged, name);
  const place = placeAt(name, lineAt(damaged, damaged.indexOf('\ufffd')));
  if (known !== undefined) throw new InputError(`the text is not valid ${known}`, place);
  if (MULTI_BYTE_CHARACTER.test(damaged)) {
    const cause = 'this line is not valid UTF-8, though other text in the file is';
    throw new InputError(`${cause}; retype the line, or set \`encoding\``, place);
  }
  warn?.(`${place}: not UTF-8, so read as Windows-1252; if names look wrong, set \`encoding\``);
  return decode(bytes, 'windows-1252', false);
}

/** A workbook is a zip archive. */
export function isZip(bytes: Uint8Array): boolean {
  return [0x50, 0x4b, 0x03, 0x04].every((byte, i) => bytes[i] === byte);
}

function checkEncoding(encoding: string): void {
  try {
    new TextDecoder(encoding);
  } catch {
    const examples = 'utf-8, windows-1250 or shift_jis';
    throw new InputError(`unknown encoding ${quote(encoding)}; use a name such as ${examples}`);
  }
}

function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.abs(even - odd) <= sample.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | null {
  try {
    return decode(bytes, encoding, true);
  } catch {
    return null;
  }
}

function decode(bytes: Uint8Array, encoding: string, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Unless it streams, Node's decoder takes Windows-1252 for Latin-1 and loses the euro sign.
  const stream = decoder.encoding === 'windows-1252';
  return decoder.decode(bytes, { stream });
}

function checkIsText(text: string, name: string): string {
  if (text.includes('\0')) throw new InputError('this is not a text file', name);
  return text;
}
