#!/usr/bin/env node
// Starts `mstc solve`, or a child of `compare`, from the bundle and the bytecode that the build saved,
// and any other command from its modules. V8 passes over the bytecode of another version.

/* global __dirname, __filename, module, process, require */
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

const isLarge = (arg) => existsSync(arg) && statSync(arg).size >= MIN_BYTES_FOR_FLAGS;

/**
 * A short solve mostly waits for V8's optimising compiler, which these flags give less to do. They
 * are set after the bytecode is loaded, which they would spoil, and before any code is hot: V8
 * crashes if one changes while it is compiling. Only the version that they were measured on gets them.
 */
function tuneEngine() {
  const mayHaveRunCode = require.main !== module || process.env.NODE_OPTIONS;
  if (mayHaveRunCode || !process.versions.v8.startsWith('11.')) return;
  require('node:v8').setFlagsFromString('--max-inlined-bytecode-size=60');
  require('node:v8').setFlagsFromString('--no-turbo-loop-peeling');
}

const args = process.argv.slice(2);
const isChild = args[0] === '--as-child-of-compare' && process.send !== undefined;
// The report's library for charts is not in the bundle.
if (isChild || (args[0] === 'solve' && !args.some((arg) => arg.startsWith('--report')))) {
  const [filename, cacheFile] = ['cjs', 'cache'].map((type) => `${__dirname}/solve-bundle.${type}`);
  const script = new Script(readFileSync(filename, 'latin1'), {
    filename,
    cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
  });
  if (isChild || args.some(isLarge)) tuneEngine();
  script.runInThisContext()(requireLazily, __filename, isChild);
  module.exports = { script, cacheFile };
} else {
  import('./main-modules.js');
}
