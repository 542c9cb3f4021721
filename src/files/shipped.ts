// What the code needs from the package's own files. The build replaces this module with its values
// (scripts/build.js), so that a bundler carries them along.

import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

let root = new URL('.', import.meta.url);
while (!existsSync(new URL('package.json', root))) root = new URL('..', root);

const read = (path: string): string => readFileSync(new URL(path, root), 'utf8');

export const version = (): string => JSON.parse(read('package.json')).version;

export const publishedCsv = (): string => read('instances/published.csv');

export const fingerprintsCsv = (): string => read('instances/fingerprints.csv');

/** Ends in `-dirty` if tracked files were changed. Null outside a checkout of mstc itself. */
export function commit(): string | null {
  if (!existsSync(new URL('.git', root))) return null;
  try {
    const args = ['describe', '--always', '--dirty', '--abbrev=12', '--exclude=*'];
    return execFileSync('git', args, { cwd: root, encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch {
    return null;
  }
}
