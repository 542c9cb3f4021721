import { printable } from '../report/printable.js';
import { standardError, standardOutput } from './standard-streams.js';

export const EXIT_CHECK_FAILED = 1;
export const EXIT_BAD_INPUT = 2;
export const EXIT_INTERNAL_ERROR = 70;

/** Prints lines of a result, on standard output. */
export function printLines(lines: readonly string[]): void {
  standardOutput.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function printJson(value: unknown): void {
  // An escape means the same in JSON, so the value is unchanged.
  const text = JSON.stringify(value, null, 2).replace(/[^\n -~]+/g, printable);
  standardOutput.write(`${text}\n`);
}

/** Prints a line of progress, on standard error. */
export function log(line: string): void {
  standardError.write(`${printable(line)}\n`);
}

export function warn(message: string): void {
  log(`mstc: warning: ${withFlags(message)}`);
}

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The library's message with its options as flags. Users' text, in quotes, stays as it is. */
export function withFlags(message: string): string {
  return message.replace(
    /"(?:[^"\\]|\\.)*"|`([a-z][a-zA-Z]*)(?:: ([^`]+))?`/g,
    (found, option?: string, value?: string) =>
      option === undefined ? found : flagOf(option) + (value === undefined ? '' : ` ${value}`),
  );
}
