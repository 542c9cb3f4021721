// The reports, written by the built command and opened in a real browser.

import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { formatRecord } from '../../src/tools/compare/run-file.js';
import { describeWithBrowser, withPage } from '../support/browser.js';
import { mstc, scratchFolder } from '../support/cli.js';
import { record } from '../support/run-records.js';

const { path, write } = scratchFolder();
const MARKUP = '<img src=x>&amp;</svg>\u00a0';

// The plain MST is ab, bc, cd at 6. Without bc, the best is ab, ac, cd at 8, and 0.5 in penalties.
const PROBLEM = {
  nodes: [
    { id: MARKUP, x: 0, y: 0 },
    { id: 'B', x: 400, y: 0 },
    { id: 'C', x: 400, y: 100 },
    { id: 'D', x: 0, y: 100 },
  ],
  edges: [
    { id: 'ab', from: MARKUP, to: 'B', cost: 1 },
    { id: 'bc', from: 'B', to: 'C', cost: 2 },
    { id: 'cd', from: 'C', to: 'D', cost: 3 },
    { id: 'ac', from: MARKUP, to: 'C', cost: 4 },
  ],
  conflicts: [['ab', 'bc'], { edges: ['ab', 'cd'], penalty: 0.5 }],
};

function run(...args) {
  expect(mstc([...args, '--quiet'])).toMatchObject({ status: 0, stderr: '' });
}

describeWithBrowser('reports', () => {
  test('are self-contained, show their figures, and keep names as text', async () => {
    const problem = write('problem.json', PROBLEM);
    const records = [record('z50-200-199', 'optimal', 708, 708), record(MARKUP, 'optimal', 1, 1)];
    run('solve', problem, '--report', path('solve.html'));
    run('bounds', problem, '--report', path('bounds.html'));
    const runFile = write('run.jsonl', records.map(formatRecord).join(''));
    run('compare', runFile, '--report', path('compare.html'), '--plots', path('plots'));

    await withPage(async (page, errors) => {
      const requests = [];
      page.on('request', (request) => requests.push(request.url()));
      const open = async (name) => {
        await page.goto(pathToFileURL(path(name)).href);
        expect(await page.locator('img, script[src], link').count()).toBe(0);
        const ids = await page.$$eval('figure:has(svg path)', (all) => all.map(({ id }) => id));
        return { ids, text: await page.innerText('body') };
      };

      const solve = await open('solve.html');
      expect(solve.ids).toEqual(['network', 'progress']);
      expect(solve.text).toContain('The tree costs 8.5, and is proved optimal.');
      expect(solve.text).toContain('rule out 1 of its edges, and cost 2.5 (41.7%), of which 0.5');
      expect(solve.text).toContain(`bc\tB\tC\t2\tab (${MARKUP}–B)`);
      expect(solve.text).toContain('cd (C–D)\t0.5');
      const [a, b, c] = await page.$$eval('#network [aria-label=dot] circle', (dots) =>
        dots.map((dot) => dot.getBoundingClientRect().toJSON()),
      );
      expect((b.x - a.x) / (b.y - c.y)).toBeCloseTo(4, 2);

      const bounds = await open('bounds.html');
      expect(bounds.ids).toEqual(['iteration', 'seconds']);
      expect(bounds.text).toMatch(/mst\t6\t29\.41/);

      const compare = await open('compare.html');
      expect(compare.ids).toEqual([
        'closed',
        'lower-bounds-zkp1',
        'upper-bounds-zkp1',
        'times-zkp1',
        'times-other',
      ]);
      expect(compare.text).toContain(MARKUP);
      expect(await page.textContent('#lower-bounds-zkp1')).toContain('z50-200-199, HDA: 0.3531');

      const svg = readFileSync(path('plots/times-other.svg'), 'utf8');
      const rootOf = (xml) => {
        const parsed = new DOMParser().parseFromString(xml, 'image/svg+xml');
        return (
          parsed.querySelector('parsererror')?.textContent ?? parsed.documentElement.namespaceURI
        );
      };
      expect(await page.evaluate(rootOf, svg)).toBe('http://www.w3.org/2000/svg');
      expect(requests).toHaveLength(3);
      expect(errors).toEqual([]);
    });
  });
});
