// Node takes several times longer to load the solver's modules one by one than to solve a small
// problem. So `mstc solve` is also one script, whose modules still run only when they are imported.

import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { relative, resolve } from 'node:path';
import process from 'node:process';
import { build } from 'esbuild';

const FOLDER = 'dist/cli';
const [MAIN, LAUNCHER] = [`${FOLDER}/main.js`, `${FOLDER}/mstc.cjs`];

/** Large and seldom needed: they are loaded from node_modules. */
const EXTERNAL = [
  'yargs',
  'fflate',
  'read-excel-file',
  'write-excel-file',
  '@observablehq/plot',
  'domino',
];

/** Stand-ins for globals whose first use takes milliseconds. string-width makes a segmenter at once. */
const STAND_INS = { 'Intl.Segmenter': 'LazySegmenter', 'performance.now': 'uptimeMilliseconds' };
const PRELUDE = `'use strict';
  const uptimeMilliseconds = () => 1000 * process.uptime();
  class LazySegmenter {
    segment(text) {
      return (this.made ??= new Intl.Segmenter()).segment(text);
    }
  }`;

const ENTRY = "isChild ? import('../tools/compare/child.js') : import('./main.js');";

const ONLY_SOLVE =
  "export const COMMANDS = { solve: async () => (await import('./commands/solve.js')).solveCommand };";

function bundledText(path) {
  const own = relative(FOLDER, path).replaceAll('\\', '/');
  if (own === 'commands.js') return ONLY_SOLVE;
  // A module keeps the URL of its own file, beside which it finds its workers.
  const url = `new URL('${own}', require('node:url').pathToFileURL(__filename)).href`;
  return fs.readFileSync(path, 'utf8').replaceAll('import.meta.url', url);
}

export async function bundleSolve() {
  const { outputFiles, metafile } = await build({
    stdin: { contents: ENTRY, resolveDir: FOLDER },
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    mainFields: ['module', 'main'],
    minify: true,
    external: EXTERNAL,
    supported: { 'dynamic-import': false },
    define: STAND_INS,
    plugins: [{ name: 'own-modules', setup: loadOwnModules }],
    metafile: true,
    write: false,
  });
  // ASCII needs no decoding. esbuild escapes all but regular expressions.
  const code = outputFiles[0].text
    .replace(/^#!.*/, '')
    .replace(/[^\n -~]/g, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const script = `(function (require, __filename, isChild) {${PRELUDE}${code}})`;
  fs.writeFileSync(`${FOLDER}/solve-bundle.cjs`, script);
  fs.writeFileSync(`${FOLDER}/solve-bundle.LICENSES.txt`, licencesOf(Object.keys(metafile.inputs)));

  fs.copyFileSync('scripts/launcher.cjs', LAUNCHER);
  fs.renameSync(MAIN, `${FOLDER}/main-modules.js`);
  fs.writeFileSync(
    MAIN,
    "#!/usr/bin/env node\nimport { createRequire } from 'node:module';\n" +
      "createRequire(import.meta.url)('./mstc.cjs');\n",
  );
  for (const file of [LAUNCHER, MAIN]) fs.chmodSync(file, 0o755);
  saveBytecode();
}

function loadOwnModules(bundler) {
  bundler.onLoad({ filter: /\.js$/ }, ({ path }) =>
    relative('dist', path).startsWith('..') ? undefined : { contents: bundledText(path) },
  );
}

/** Of the functions that solving the example calls. */
function saveBytecode() {
  fs.rmSync(`${FOLDER}/solve-bundle.cache`, { force: true });
  const args = ['', '', 'solve', 'instances/example.gcc', '--threads', '1', '--node-limit', '20'];
  const program = `
    process.argv = ${JSON.stringify(args)};
    const { script, cacheFile } = require(${JSON.stringify(resolve(LAUNCHER))});
    process.on('exit', () => require('node:fs').writeFileSync(cacheFile, script.createCachedData()));`;
  execFileSync(process.execPath, ['--eval', program], { stdio: 'pipe' });
}

export function licencesOf(inputs) {
  const packageOf = (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [];
  const texts = [...new Set(inputs.flatMap(packageOf))].sort().flatMap((folder) => {
    const name = folder.split('node_modules/').at(-1);
    const files = fs.readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return files.map((file) => `${name}\n\n${fs.readFileSync(`${folder}/${file}`)}`);
  });
  return texts.join('\n\n');
}
