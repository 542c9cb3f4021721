// Compiles src to dist, and then makes the package self-contained and the command quick to start.

import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import process from 'node:process';
import { bundlePlayground } from './bundle-playground.js';
import { bundleSolve } from './bundle-solve.js';

/** Replaces each function of src/files/shipped.ts by its value. */
async function embedShippedFiles() {
  const shipped = await import('../dist/files/shipped.js');
  const lines = Object.entries(shipped).map(
    ([name, valueOf]) => `export const ${name} = () => ${JSON.stringify(valueOf())};\n`,
  );
  writeFileSync('dist/files/shipped.js', lines.join(''));
}

// `npx mstc` in a checkout links it into npm's cache, which runs `prepare` once more.
if (process.env.npm_command === 'exec' && existsSync('dist/cli/mstc.cjs')) process.exit();

// --compiled: dist is there already, as tsc has just left it.
if (!process.argv.includes('--compiled')) {
  rmSync('dist', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  try {
    execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
  } catch {
    process.exit(1);
  }
}
await embedShippedFiles();
await bundlePlayground();
await bundleSolve();
