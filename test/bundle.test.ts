// An application that is bundled for Node, and run where there is nothing of mstc on the disk.

import { execFileSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { build } from 'esbuild';
import { ROOT, scratchFolder } from './support/cli.js';
import { hardProblem } from './support/hard-problem.js';
import { formatRecord } from '../src/tools/compare/run-file.js';
import { record } from './support/run-records.js';

const { folder, path, write } = scratchFolder();
write('hard.json', hardProblem());
write('links.csv', 'from,to,cost\nA,B,3\nB,C,1\nA,C,4\n');
write('run.jsonl', formatRecord(record('z50-200-199', 'optimal', 708, 708)));

const APPLICATION = `
import { solve } from 'mstc';
import { compare, readProblem, solveAsync } from 'mstc/node';

async function main() {
  const { cost } = solve(await readProblem('links.csv'));
  const { instances } = await compare('run.jsonl');
  const { stats, warnings } = await solveAsync(await readProblem('hard.json'), { threads: 2, timeLimit: 1.5 });
  console.log(JSON.stringify([cost, instances[0].published.bestCost, stats.threads, warnings]));
}
main();`;

const bundle = (contents, options) =>
  build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'node',
    logLevel: 'error',
    ...options,
  });

test.each([
  ['cjs', 'app.cjs'],
  ['esm', 'app.mjs'],
])(
  'as %s it has the published figures, and solves on one thread with a warning',
  async (format, name) => {
    await bundle(APPLICATION, { format, outfile: path(name) });
    const printed = execFileSync(process.execPath, [name], { cwd: folder, encoding: 'utf8' });
    expect(JSON.parse(printed)).toEqual([4, 708, 1, [expect.stringMatching(/thread/)]]);
  },
);

test('an import of `verify` alone leaves out the solver', async () => {
  const { outputFiles } = await bundle("export { verify } from 'mstc';", {
    format: 'esm',
    write: false,
  });
  expect(outputFiles[0].text).not.toMatch(/dist\/(solver|search|bounds|formats)\//);
});
