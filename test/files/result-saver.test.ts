import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { ResultSaver } from '../../src/files/result-saver.js';
import { scratchFolder } from '../support/cli.js';

const { path, write } = scratchFolder();
const problem = { edges: [1, 2, 3].map((cost) => ({ id: `e${cost}`, from: 'A', to: 'B', cost })) };
const result = (cost) => ({ cost, tree: cost === null ? null : [`e${cost}`] });
const costIn = (name) => JSON.parse(readFileSync(path(name), 'utf8')).cost;

async function open(name, format = JSON.stringify) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const saver = await ResultSaver.open(path(name), problem, { format, onWarning, delay: 0 });
  return { saver, warnings };
}

test('the newest tree is saved while the search goes on', async () => {
  const { saver } = await open('new.json');
  for (const cost of [3, 2]) saver.onBetterTree(() => result(cost));
  while (!existsSync(path('new.json'))) await sleep(5);
  expect(costIn('new.json')).toBe(2);
  await saver.finish(result(1));
  expect(costIn('new.json')).toBe(1);
});

test.each([3, null])('a better tree stays until the end, then beside one of %s', async (cost) => {
  write(`best${cost}.json`, result(2));
  const { saver, warnings } = await open(`best${cost}.json`);
  saver.onBetterTree(() => result(3));
  await sleep(50);
  expect(costIn(`best${cost}.json`)).toBe(2);
  await saver.finish(result(cost));
  expect([costIn(`best${cost}.json`), costIn(`best${cost}.previous.json`)]).toEqual([cost, 2]);
  expect(warnings).toEqual([expect.stringMatching(/of cost 2; it is kept as .*previous.json/)]);
});

test('a still better tree, or any other file, is not replaced by the one that is kept', async () => {
  write('a.json', result(2));
  write('a.previous.json', result(1));
  write('a.previous-2.json', { cost: 'notes' });
  await (await open('a.json')).saver.finish(result(null));
  const costs = ['', '-2', '-3'].map((count) => costIn(`a.previous${count}.json`));
  expect(costs).toEqual([1, 'notes', 2]);
});

test.each([
  ['as good', result(2)],
  ['of another problem', { cost: 0, tree: ['other'] }],
])('a tree that is %s is replaced', async (_, earlier) => {
  write('b.json', earlier);
  await (await open('b.json')).saver.finish(result(2));
  expect([costIn('b.json'), existsSync(path('b.previous.json'))]).toEqual([2, false]);
});

test('a save that fails on the way is a warning, and at the end an error', async () => {
  const { saver, warnings } = await open('no-folder/c.json');
  saver.onBetterTree(() => result(3));
  while (warnings.length === 0) await sleep(5);
  expect(warnings[0]).toMatch(/cannot be written.*the search goes on/);
  await expect(saver.finish(result(3))).rejects.toThrow('cannot be written');
});
