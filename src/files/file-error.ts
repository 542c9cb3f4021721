import { getSystemErrorMap } from 'node:util';
import { InputError } from '../problem/input-error.js';

/** Turns an error of the operating system into an InputError; leaves any other as it is. */
export function fileError(error: unknown, failure: string, name: string): unknown {
  const { errno, code } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error;
  const cause = code === 'EISDIR' ? 'it is a folder' : getSystemErrorMap().get(errno)?.[1];
  return new InputError(`${failure}: ${cause ?? code}`, name);
}
