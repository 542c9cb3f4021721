import { InputError } from '../problem/input-error.js';
import { Context } from './context.js';
import { decodeText, isZip } from './decode.js';
import type { FormatOptions } from './options.js';
import { type FileRole, openText, readOwnFormat, type TextInput } from './own-formats.js';
import { finish, type Reading } from './reading.js';
import type { WorkbookInput } from './sort-sheets.js';
import { checkFileSize, type NamedBytes } from './source.js';

export interface InputFile extends NamedBytes {
  /** Default: what its name and content show. */
  role?: FileRole;
}

export interface FileOptions extends FormatOptions {
  /** The encoding of files without a byte-order mark, such as `windows-1250`. */
  encoding?: string;
}

/**
 * Reads and validates a problem from files of any format. The code for tables and for workbooks is
 * loaded only if there are any. Throws InputError.
 */
export async function readFiles(
  files: readonly InputFile[],
  { encoding, ...options }: FileOptions = {},
): Promise<Reading> {
  if (files.length === 0) throw new InputError('there is no file to read');
  const context = new Context(options);
  const inputs: (TextInput | WorkbookInput)[] = [];
  for (const file of files) {
    const { name, bytes, role } = file;
    checkFileSize(bytes.length, name);
    if (isZip(bytes)) {
      const { readWorkbook } = await import('./workbook/read.js');
      inputs.push({ name, role, sheets: await readWorkbook(file, options.onWarning) });
    } else {
      const text = decodeText(bytes, name, encoding, options.onWarning);
      inputs.push(openText({ name, text }, role, context));
    }
  }
  const texts = inputs.filter((input) => 'text' in input);
  const names = files.map((file) => file.name);
  const draft =
    readOwnFormat(texts, names, context) ??
    (await import('./network.js')).readNetwork(inputs, context);
  return finish(draft, context);
}
