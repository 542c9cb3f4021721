#!/usr/bin/env node
// Starts `mstc solve` from its bundle and the bytecode that the build saved, and any other command
// from its modules. V8 passes over the bytecode of another version, and compiles the text.

/* global ENGINE, __dirname, __filename, module, process, require */
/* eslint-disable @typescript-eslint/no-require-imports -- ES modules take longer to start. */

const { existsSync, readFileSync, statSync } = require('node:fs');
const { Script } = require('node:vm');

/** Loads a module of Node's only when something of it is used. */
function requireLazily(name) {
  if (!name.startsWith('node:')) return require(name);
  let loaded;
  const load = () => (loaded ??= require(name));
  return new Proxy(
    {},
    {
      get: (_, key) => load()[key],
      ownKeys: () => Object.keys(load()),
    },
  );
}

/** A smaller problem is solved before the optimising compiler starts. */
const MIN_BYTES_FOR_FLAGS = 800;

/** After the bytecode is loaded, which other flags would spoil, and before any code is hot. */
function tuneEngine(args) {
  // The build fills this in, from src/threads/engine-flags.ts.
  const { version, flags } = ENGINE;
  const isLarge = (arg) => existsSync(arg) && statSync(arg).size >= MIN_BYTES_FOR_FLAGS;
  if (!process.versions.v8.startsWith(version) || !args.some(isLarge)) return;
  for (const flag of flags) require('node:v8').setFlagsFromString(flag);
}

// The report's library for charts is not in the bundle.
const args = process.argv.slice(2);
if (args[0] === 'solve' && !args.some((arg) => arg.startsWith('--report'))) {
  const [filename, cacheFile] = ['cjs', 'cache'].map((type) => `${__dirname}/solve-bundle.${type}`);
  const script = new Script(readFileSync(filename, 'latin1'), {
    filename,
    cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
  });
  if (require.main === module) tuneEngine(args);
  script.runInThisContext()(requireLazily, __filename);
  module.exports = { script, cacheFile };
} else {
  import('./main-modules.js');
}
