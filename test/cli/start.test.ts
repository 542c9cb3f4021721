// How a command starts: the quick parser, and the child that stands between a user and V8's abort.

import { expect, test } from '@jest/globals';
import yargs from 'yargs/yargs';
import { COMMANDS } from '../../src/cli/commands.js';
import { PARSER_CONFIGURATION } from '../../src/cli/full-parse.js';
import { parseQuickly } from '../../src/cli/quick-parse.js';
import { generateProblem } from '../../src/generate/generate.js';
import { Random } from '../../src/graph/random.js';
import { mstc, scratchFolder, startMstc } from '../support/cli.js';
import { hardProblem } from '../support/hard-problem.js';

const { write } = scratchFolder();
const solve = await COMMANDS.solve();

async function parseWithYargs(args) {
  let parsed;
  await yargs(['solve', ...args])
    .scriptName('mstc')
    .command({ ...solve, handler: (argv) => void (parsed = argv) })
    .parserConfiguration(PARSER_CONFIGURATION)
    .strict()
    .fail(false)
    .parseAsync();
  return parsed;
}

test('a command line that is read quickly means the same to yargs', async () => {
  const flags =
    '--json --quiet --time-limit --seed --output --decimal --delimiter --nodes --disable';
  const values = [
    'a.json',
    '3',
    '007',
    '1e3',
    '-1',
    'true',
    'tab',
    'comma',
    'cliques',
    '"x"',
    '',
    '-',
  ];
  const words = [
    ...flags.split(' '),
    ...values,
    '--',
    '--no-json',
    '--seed=1',
    '--timeLimit',
    '-h',
  ];
  const random = new Random(1);
  const read = new Set();
  for (let i = 0; i < 3000; i++) {
    const args = Array.from({ length: random.below(4) }, () => words[random.below(words.length)]);
    args.splice(random.below(args.length + 1), 0, 'p.gcc');
    const quick = parseQuickly(solve, args);
    if (quick === null || read.has(args.join())) continue;
    read.add(args.join());
    expect([args, quick]).toEqual([args, await parseWithYargs(args)]);
  }
  expect(read.size).toBeGreaterThan(40);
});

const SMALL_HEAP = { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=12' } };

test('a full heap gives one line of advice', () => {
  const args = ['generate', '--nodes', '90000', '--edges', '400000', '--conflicts', '0'];
  const { status, stderr } = mstc(args, SMALL_HEAP);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^mstc: out of memory.*size=\d+.*\n$/),
  ]);
});

test('a supervised solve reads standard input, and passes on its exit code', () => {
  const input = JSON.stringify(generateProblem({ nodes: 5, edges: 4, conflicts: 0 }));
  expect(JSON.parse(mstc(['solve', '-', '--json'], { input }).stdout).tree).toHaveLength(4);
  expect(mstc(['solve', '-'], { input: '{' })).toMatchObject({ status: 2, stdout: '' });
});

test.each([
  ['alone', {}],
  ['supervised', { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=200' } }],
])('SIGHUP prints the result so far, %s', async (_, options) => {
  const file = write('hard.json', hardProblem());
  const run = startMstc(['solve', file, '--json', '--threads', '1', '--time-limit', '60'], options);
  await run.logged(/Solving/);
  run.child.kill('SIGHUP');
  const { status, stdout } = await run.finished;
  expect([status, JSON.parse(stdout).stopReason]).toEqual([129, 'interrupted']);
});
