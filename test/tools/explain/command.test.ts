import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { mstc, scratchFolder } from '../../support/cli.js';

const { folder, path, write } = scratchFolder();

// D hangs on cd or ad, and the required ab rules out both.
write('links.csv', 'id,from,to,cost,required\nab,A,B,1,yes\nbc,B,C,1,\ncd,C,D,2,\nad,A,D,7,\n');
write('conflicts.csv', 'edge1,edge2\nab,cd\nab,ad\n');
const explain = (...more) =>
  mstc(['explain', 'links.csv', '--conflicts', 'conflicts.csv', ...more], { cwd: folder });

test('names the cause and the waiver by file and line, and marks both on the picture', () => {
  const { status, stdout } = explain('--report', 'why.svg');
  expect(status).toBe(0);
  expect(stdout).toMatch(/These 3 leave no tree\n.*\nrequired +ab \(A–B\) +links.csv:2\n/);
  expect(stdout).toMatch(
    /Waive this .*\n.*\nconflict +ab \(A–B\) with cd \(C–D\) +conflicts.csv:2/,
  );
  expect(stdout).toContain('No shorter list does it. The best tree then costs 4.');
  const svg = readFileSync(path('why.svg'), 'utf8');
  const layer = (label) =>
    svg.match(`<g aria-label="${label}".*?</g>`)[0].match(/(?<=<title>)\w+/g);
  expect(layer('To waive')).toEqual(['ab', 'cd']);
  expect(layer('Cause: in conflict')).toEqual(['ab', 'cd', 'ad']);
  expect(layer('Cause: required')).toEqual(['ab']);
});

test('--json has the positions', () => {
  expect(JSON.parse(explain('--json').stdout)).toMatchObject({
    status: 'infeasible',
    conflicts: [
      { position: 0, edges: ['ab', 'cd'], place: 'conflicts.csv:2' },
      { position: 1, edges: ['ab', 'ad'], place: 'conflicts.csv:3' },
    ],
    minimal: true,
    waive: [{ position: 0 }],
    fewest: true,
    cost: 4,
  });
});

test('refuses a picture format that it cannot write', () => {
  const run = explain('--report', 'why.png');
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('why.png: a report') });
  expect(existsSync(path('why.png'))).toBe(false);
});
