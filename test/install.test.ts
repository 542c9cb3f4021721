// Installs the package as users do, in folders outside the checkout. Needs the npm registry.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { build } from 'esbuild';
import { describeWithBrowser, withPage } from './support/browser.js';
import { ROOT, scratchFolder } from './support/cli.js';
import { hardProblem } from './support/hard-problem.js';
import { TRIANGLE } from './support/triangle.js';

const INSTALL_MILLISECONDS = 240_000;
const SOURCES = [
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'scripts',
  'src',
  'instances',
];

const { path, write } = scratchFolder();
const problemFile = write('problem.json', TRIANGLE);

/** Without the checkout's tools on the PATH, where `npm test` puts them. */
const env = {
  ...process.env,
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

function run(folder, command, ...args) {
  try {
    return execFileSync(command, args, { cwd: path(folder), env, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** A copy, as packing may rebuild dist/ under the feet of the other tests. */
function copyCheckout(folder, entries) {
  for (const entry of entries) {
    cpSync(join(ROOT, entry), join(path(folder), entry), { recursive: true });
  }
}

function tarball() {
  copyCheckout('packed', [...SOURCES, 'dist']);
  symlinkSync(join(ROOT, 'node_modules'), path('packed/node_modules'));
  run('packed', 'npm', 'pack', '--ignore-scripts');
  const name = readdirSync(path('packed')).find((file) => file.endsWith('.tgz'));
  return path(`packed/${name}`);
}

function gitUrl() {
  copyCheckout('repository', [...SOURCES, '.gitignore']);
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args) => run('repository', 'git', ...settings.flatMap((s) => ['-c', s]), ...args);
  git('init');
  git('add', '.');
  git('commit', '-m', 'Copy');
  return `git+${pathToFileURL(path('repository'))}`;
}

const CONSUMER = `
import { InputError, parseProblem, solve, verify, type Problem, type Result } from 'mstc';
import { readProblem, solveAsync } from 'mstc/node';

const problem: Problem = await readProblem(${JSON.stringify(problemFile)});
const result: Result = solve(parseProblem(JSON.stringify(problem)), { timeLimit: 10 });
const later: Result = await solveAsync(problem, { signal: new AbortController().signal });
let refused = false;
try {
  // @ts-expect-error An edge needs a cost.
  solve({ edges: [{ from: 0, to: 1 }] });
} catch (error) {
  refused = error instanceof InputError;
}

const hard = await readProblem(${JSON.stringify(write('hard.json', hardProblem()))});
let [threads, warnings]: [number, string[]] = [1, []];
// On a busy machine the workers need longer to start.
for (let timeLimit = 1; timeLimit < 30 && threads === 1 && warnings.length === 0; timeLimit *= 3) {
  const threaded = await solveAsync(hard, { threads: 2, timeLimit });
  [threads, warnings] = [threaded.stats.threads, threaded.warnings ?? []];
}
console.log(JSON.stringify([verify(problem, result).cost, later.cost, refused, threads, warnings]));
`;

describe.each([
  ['tarball', tarball],
  ['git', gitUrl],
])('installed from %s', (app, source) => {
  beforeAll(() => {
    mkdirSync(path(app));
    write(`${app}/package.json`, { private: true, type: 'module' });
    run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source());
  }, INSTALL_MILLISECONDS);

  test('the command solves', () => {
    const printed = run(app, 'node_modules/.bin/mstc', 'solve', problemFile, '--json');
    expect(JSON.parse(printed)).toMatchObject({ status: 'optimal', cost: 5 });
  });

  test('both entry points have types, and solve, also on threads', () => {
    write(`${app}/main.ts`, CONSUMER);
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const flags = '--strict --module nodenext --target es2022 --lib es2022,dom'.split(' ');
    // Both routes give the same declarations, so their slow full check is made once.
    flags.push(app === 'tarball' ? '--skipDefaultLibCheck' : '--skipLibCheck');
    run(app, process.execPath, tsc, ...flags, 'main.ts');
    expect(JSON.parse(run(app, process.execPath, 'main.js'))).toEqual([5, 5, true, 2, []]);
  });

  if (app !== 'tarball') return;

  test('the command writes the playground', () => {
    run(app, 'node_modules/.bin/mstc', 'playground', '--output', 'page.html');
    expect(readFileSync(path(`${app}/page.html`), 'utf8')).toContain('<script');
  });

  test('nothing has native or WebAssembly code, or an install script', () => {
    const modules = path(`${app}/node_modules`);
    const files = readdirSync(modules, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath ?? entry.path, entry.name));
    expect(files.length).toBeGreaterThan(100);
    expect(files.filter((file) => /\.(node|wasm|so|dll|dylib|exe|gyp)$/.test(file))).toEqual([]);
    const scripts = files.filter((file) => /\.[cm]?js$/.test(file));
    const startsWasm = /WebAssembly\.(instantiate|compile|Instance|Module)/;
    expect(scripts.filter((file) => startsWasm.test(readFileSync(file, 'latin1')))).toEqual([]);
    expect(readFileSync(path(`${app}/package-lock.json`), 'utf8')).not.toMatch('hasInstallScript');
  });

  test('`mstc/node` has types under the older module settings', () => {
    write(`${app}/old.ts`, "import { readProblem } from 'mstc/node';\nreadProblem('a');");
    const flags = '--strict --noEmit --skipLibCheck --module commonjs --target es2022'.split(' ');
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    expect(run(app, process.execPath, tsc, ...flags, 'old.ts')).toBe('');
  });

  describeWithBrowser('in a browser', () => {
    test('the bundled `mstc` entry point reads and solves', async () => {
      const { outputFiles } = await build({
        stdin: { contents: "export * from 'mstc';", resolveDir: path(app) },
        bundle: true,
        platform: 'browser',
        globalName: 'mstc',
        write: false,
      });
      await withPage(async (page, errors) => {
        await page.addScriptTag({ content: outputFiles[0].text });
        const result = await page.evaluate((text) => {
          const { parseProblem, solve } = globalThis.mstc;
          return solve(parseProblem(text));
        }, JSON.stringify(TRIANGLE));
        expect(result).toMatchObject({ status: 'optimal', cost: 5 });
        expect(errors).toEqual([]);
      });
    });
  });
});
