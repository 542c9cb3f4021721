/** Control characters, and those that reverse the direction of the text after them. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export const EXIT_CHECK_FAILED = 1;
export const EXIT_BAD_INPUT = 2;
export const EXIT_INTERNAL_ERROR = 70;

/** One line that a terminal shows and does not obey, whatever names a user's file holds. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeCharacter);
}

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Prints lines of a result, on standard output. */
export function printLines(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function printJson(value: unknown): void {
  // An escape means the same in JSON, so the value is unchanged.
  const text = JSON.stringify(value, null, 2).replace(/[^\n -~]+/g, printable);
  process.stdout.write(`${text}\n`);
}

/** Prints a line of progress, on standard error. */
export function log(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

export function warn(message: string): void {
  log(`mstc: warning: ${message}`);
}
