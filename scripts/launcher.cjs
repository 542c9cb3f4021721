#!/usr/bin/env node
// Starts `mstc solve` from its bundle and the bytecode that the build saved, and any other command
// from its modules. V8 passes over the bytecode of another version, and compiles the text.

/* global __dirname, __filename, module, process, require */
/* eslint-disable @typescript-eslint/no-require-imports -- ES modules take longer to start. */

const { existsSync, readFileSync } = require('node:fs');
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

// The report's library for charts is not in the bundle.
const args = process.argv.slice(2);
if (args[0] === 'solve' && !args.some((arg) => arg.startsWith('--report'))) {
  const [filename, cacheFile] = ['cjs', 'cache'].map((type) => `${__dirname}/solve-bundle.${type}`);
  const script = new Script(readFileSync(filename, 'latin1'), {
    filename,
    cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
  });
  script.runInThisContext()(requireLazily, __filename);
  module.exports = { script, cacheFile };
} else {
  import('./main-modules.js');
}
