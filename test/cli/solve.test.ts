import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { verify } from '../../src/problem/verify.js';
import { mstc, scratchFolder, startMstc } from '../support/cli.js';
import { hardProblem } from '../support/hard-problem.js';
import { TRIANGLE } from '../support/triangle.js';

const { folder, path, write } = scratchFolder();
const run = (line) => mstc(line.split(' ').filter(Boolean), { cwd: folder });
const readJson = (name) => JSON.parse(readFileSync(path(name), 'utf8'));
write('p.json', TRIANGLE);

describe('mstc solve', () => {
  test('logs to standard error, sums up on standard output, and saves', () => {
    const { status, stdout, stderr } = run('solve p.json --output best.json --threads 1');
    expect(stderr).toMatch(/Time +Nodes +Open +Bound +Best tree +Gap +Found by/);
    expect(stdout).toMatch(/bc +B +C +1\n[^]*Status +optimal\nCost +5\n/);
    expect(status).toBe(0);
    expect(readJson('best.json')).toMatchObject({ version: 1, cost: 5, lowerBound: 5, gap: 0 });
  });

  test('starts from --initial, which --output may replace', () => {
    write('start.json', ['ab', 'ac']);
    const flags = '--initial start.json --output start.json --time-limit 0 --seed -1';
    const { stdout, stderr } = run(`solve p.json ${flags} --json --quiet`);
    expect(stderr).toBe('');
    expect([5, 7]).toContain(JSON.parse(stdout).cost);
    expect(readJson('start.json')).toEqual(JSON.parse(stdout));
  });

  test('exits 0 with the reason when there is no tree', () => {
    const { status, stdout } = mstc(['solve', '-'], { input: '3\n1\n0\n0 1 4\n' });
    expect(stdout).toMatch(/^Status +infeasible\nReason +.*2/m);
    expect(status).toBe(0);
  });

  test('still saves when nobody reads its output', async () => {
    const { child, finished } = startMstc(['solve', path('p.json'), '--output', path('o.json')]);
    child.stdout.destroy();
    child.stderr.destroy();
    expect((await finished).status).toBe(0);
    expect(readJson('o.json').cost).toBe(5);
  });
});

describe('bad usage and bad input', () => {
  write('cut.gcc', 'cut\n3\n2\n0\n0 1 4\n');
  write('clash.json', ['ab', 'bc']);

  test.each([
    ['', 'a command is needed'],
    ['slove p.json', 'unknown command; did you mean solve?'],
    ['solve', 'a file or folder is missing'],
    ['solve p.json c.csv', 'c.csv: a second table needs --conflicts or --nodes'],
    ['solve p.json q.json', 'unexpected argument: q.json'],
    ['solve --quite p.json', 'unknown option "--quite"; the nearest known is "--quiet"'],
    ['solve p.json --time-limit 5s', '--time-limit: must be a number of 0 or more, not "5s"'],
    ['solve p.json --forbid-crossings=yes', '--forbid-crossings: takes no value'],
    ['solve p.json --gap', '--gap needs a value'],
    ['solve p.json --seed 1 --seed 2', '--seed: is given more than once'],
    ['solve p.json --disable clique', '--disable: unknown technique "clique"'],
    ['solve cut.gcc', "cut.gcc:5: the file ends after 1 of the header's 2 edges"],
    ['solve p.json --initial clash.json', 'clash.json: not a valid initial tree: edges ab'],
    ['solve p.json --output no/out.json', 'no/out.json: cannot be written'],
    ['solve p.json --output ./p.json', './p.json: is an input of this run'],
  ])('mstc %s', (line, message) => {
    const { status, stdout, stderr } = run(line);
    expect(stderr.split('\n')).toEqual([expect.stringContaining(`mstc: ${message}`), '']);
    expect([status, stdout]).toEqual([2, '']);
  });
});

describe('a signal', () => {
  const hard = write('hard.json', hardProblem());

  test.each([
    ['SIGINT', 130, '1'],
    ['SIGTERM', 143, '2'],
  ])('%s prints and saves the best tree so far', async (signal, exitCode, threads) => {
    const saved = path(`${signal}.json`);
    const solving = startMstc(['solve', hard, '--json', '--output', saved, '--threads', threads]);
    // A row of the log with a tree, after a second: by then any threads have started.
    await solving.logged(/[1-9]\d*\.\d+s .*%/);
    solving.child.kill(signal);
    const { status, stdout } = await solving.finished;
    const result = JSON.parse(stdout);
    expect(result).toMatchObject({ status: 'feasible', stopReason: 'interrupted' });
    expect(status).toBe(exitCode);
    expect(readJson(`${signal}.json`)).toEqual(result);
    expect(verify(readJson('hard.json'), result).valid).toBe(true);
  });
});
