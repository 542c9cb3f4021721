import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { cellsOfLines, controlPoint } from '../../src/report/network/arcs.js';
import { solveReport } from '../../src/report/solve-page.js';
import { solve } from '../../src/solver/solve.js';
import { describeWithBrowser, withPage } from '../support/browser.js';
import { scratchFolder } from '../support/cli.js';

const { write } = scratchFolder();
const report = (path, problem) =>
  solveReport(path, { name: 'test', problem, result: solve(problem), history: [] });
const link = (from, to, cost) => ({ from, to, cost });

/** Too many long names to show at once. */
const SITES = Array.from({ length: 400 }, (_, v) => ({
  id: `turbine number ${v}`,
  lat: 55 + Math.floor(v / 20) / 100,
  lon: (v % 20) / 100,
}));
const FARM = { nodes: SITES, edges: SITES.slice(1).map(({ id }, v) => link(SITES[v].id, id, 1)) };

test('the picture alone is SVG with every name, and its axes name their origin', () => {
  const svg = report('farm.SVG', FARM);
  expect(svg).toMatch(/^<svg xmlns=/);
  expect(svg.match(/>turbine number \d+<\/text>/g)).toHaveLength(400);
  expect(svg).toContain('>km east of turbine number 0<');
});

test('without coordinates, an edge that is ruled out is an arc beside the straight tree', () => {
  const edges = [link(0, 1, 1), link(1, 2, 5), link(0, 2, 2)];
  const svg = report('path.svg', { edges, conflicts: [[0, 2]] });
  const [x1, y1, x2, y2, , y3] = /aria-label="Ruled out of the MST".*? d="(.*?)"/
    .exec(svg)[1]
    .match(/[\d.]+/g)
    .map(Number);
  expect(y3).toBe(y1);
  expect(x2).toBeGreaterThan(x1);
  expect(Math.abs(y2 - y1)).toBeGreaterThan(20);
});

test('an arc changes sides where it would follow a bend of the tree', () => {
  const [a, corner, b] = [
    [0, 0],
    [60, 22],
    [120, 0],
  ];
  expect(controlPoint(a, b, 1, new Set())[1]).toBeGreaterThan(0);
  expect(
    controlPoint(
      a,
      b,
      1,
      cellsOfLines([
        [a, corner],
        [corner, b],
      ]),
    )[1],
  ).toBeLessThan(0);
});

test('a limit is named as the reason for an edge that is ruled out', () => {
  const nodes = [{ id: 'hub', maxDegree: 1 }, 'A', 'B'];
  const edges = [link('hub', 'A', 1), link('hub', 'B', 2), link('A', 'B', 5)];
  const page = report('star.html', { nodes, edges });
  expect(page).toContain('The conflicts and limits rule out 1 of its edges, and cost 3');
  expect(page).toContain('<td>the limit of node hub</td>');
  expect(page).toContain('aria-label="Node at its limit"');
});

describeWithBrowser('the network in a report', () => {
  test('shows a hidden name once zoomed in, by search, keyboard or wheel', () =>
    withPage(async (page, errors) => {
      await page.goto(pathToFileURL(write('farm.html', report('farm.html', FARM))).href);
      const names = await page.locator('.names text').allTextContents();
      const hidden = SITES.find(({ id }) => !names.includes(id)).id;
      const dots = page.locator('[aria-label=dot] circle');
      const lastDot = dots.nth(399);

      await page.getByLabel('Find a node').fill(hidden);
      await page.locator('.names').getByText(hidden, { exact: true }).waitFor();
      expect(await dots.count()).toBeLessThan(200);
      await page.locator('.picture').press('0');
      await lastDot.waitFor();
      await page.locator('.picture').hover();
      await page.mouse.wheel(0, -400);
      await lastDot.waitFor({ state: 'detached' });
      expect(errors).toEqual([]);
    }));
});
