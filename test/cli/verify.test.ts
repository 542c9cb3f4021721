import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { mstc, ROOT, scratchFolder } from '../support/cli.js';
import { TRIANGLE } from '../support/triangle.js';

const { folder, write } = scratchFolder();
const problem = write('p.json', TRIANGLE);

describe('mstc verify', () => {
  test('accepts a stored result of version 1, with the problem on standard input', () => {
    const args = ['verify', '-', join(ROOT, 'test/fixtures/result-v1.json')];
    expect(mstc(args, { input: JSON.stringify(TRIANGLE) })).toEqual({
      status: 0,
      stdout: 'The tree is valid. Cost: 5\n',
      stderr: '',
    });
  });

  test('exits 1 and says what a tree breaks', () => {
    const { status, stdout } = mstc(['verify', problem, '-', '--json'], { input: '["ab", "bc"]' });
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      valid: false,
      violations: ['edges ab (A–B) and bc (B–C) are in conflict'],
    });
  });

  test.each(['from;to;cost\nA;B;1,234', 'from,to,cost\nA,B,1.234'])(
    'with --decimal comma reads the tree %j',
    (tree) => {
      const links = write('links.csv', 'from;to;cost\nA;B;1,234');
      const { stdout } = mstc(['verify', links, '-', '--decimal', 'comma'], { input: tree });
      expect(stdout).toBe('The tree is valid. Cost: 1.234\n');
    },
  );

  test('keeps control characters in names from the terminal', () => {
    const odd = write('odd.json', { edges: [{ from: 'a', to: '\x1b[2J\x9b', cost: 1 }] });
    const { stdout } = mstc(['verify', odd, write('none.json', [])]);
    expect(stdout).toContain('node a to \\u001b[2J\\u009b');
  });

  test.each([
    [{ version: 2, tree: [] }, /^mstc: r.json: .*version 2.*upgrade mstc\n$/],
    [{ edges: [] }, /^mstc: r.json: expected a result.*\n$/],
  ])('exits 2 for %j', (content, message) => {
    write('r.json', content);
    const { status, stderr } = mstc(['verify', problem, 'r.json'], { cwd: folder });
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });
});
