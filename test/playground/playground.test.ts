// The page that the built command writes, used in a real browser as a person would use it.

import { readFileSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from '@jest/globals';
import { verify } from '../../src/problem/verify.js';
import { describeWithBrowser, withPage } from '../support/browser.js';
import { mstc, scratchFolder } from '../support/cli.js';
import { hardProblem } from '../support/hard-problem.js';

const { folder, path, write } = scratchFolder();
const MARKUP = '<img src=x></script>';
const LINKS = `id,from,to,cost,colour\nab,${MARKUP},B,1,red\nbc,B,C,2,red\nac,${MARKUP},C,4,red\nbd,B,D,1,red\ncd,C,D,6,red\n`;

beforeAll(() => {
  expect(mstc(['playground', '--output', path('page.html')]).status).toBe(0);
});

test('is one file of under 1.5 MB', () => {
  expect(statSync(path('page.html')).size).toBeLessThan(1.5e6);
});

describeWithBrowser('the playground', () => {
  test('solves, answers what if, explains, stops and saves, with no request', () =>
    withPage(async (page, errors) => {
      const requests = [];
      page.on('request', (request) => requests.push(request.url()));
      const shows = (id, text) => page.locator(id, { hasText: text }).waitFor();
      const press = (name) =>
        page.getByRole('button', { name, exact: true }).first().press('Enter');
      const save = async (name) => {
        const [download] = await Promise.all([page.waitForEvent('download'), press(name)]);
        return readFileSync(await download.path(), 'utf8');
      };
      const drop = (files) =>
        page.evaluate((files) => {
          const dataTransfer = new DataTransfer();
          for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
          document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
        }, Object.entries(files));

      await page.goto(pathToFileURL(path('page.html')).href);
      await shows('#status', /proved optimal. Nodes: 37/);
      await press('Pipeline');
      await shows('#status', /proved optimal. Nodes: 9/);

      // The command's warnings and errors, word for word.
      const fromCommand = (name, text) => {
        write(name, text);
        return mstc(['solve', name, '--quiet'], { cwd: folder }).stderr.trim();
      };
      await drop({ 'bad.csv': 'from,to,cost\nA,B,much\n' });
      await shows(
        '#messages',
        fromCommand('bad.csv', 'from,to,cost\nA,B,much\n').replace('mstc', 'Error'),
      );
      expect(await page.isVisible('#work')).toBe(false);
      await drop({ 'rules.csv': 'edge1,edge2\nab,bc\n', 'links.csv': LINKS });
      await shows('#status', 'The tree costs 6, and is proved optimal.');
      await shows('#messages', fromCommand('links.csv', LINKS).replace('mstc: warning', 'Warning'));

      // By mouse: the middle of a tree edge is the middle of its box.
      const edge = page.locator('[data-edge="0"]').last();
      await edge.scrollIntoViewIfNeeded();
      const box = await edge.boundingBox();
      await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2 + 3);
      await shows('#link-name', `ab (${MARKUP}–B)`);
      await shows('#rivals', 'bc (B–C)');
      await press('Forbid');
      await shows('#price', 'Your changes cost 1. Without them the tree costs 6.');
      expect((await save('Tree (CSV)')).match(/^\w+/gm)).toEqual(['edge', 'bc', 'ac', 'bd']);

      // By keyboard: require both edges of the conflict.
      await press('Require');
      await page.fill('#find-link', 'bc');
      await press('bc (B–C)');
      await page.keyboard.press('Enter');
      await shows('#explanation', /These 3 leave no tree.*rules.csv:2.*then costs 4/s);
      expect(await save('Picture (SVG)')).toMatch(/^<svg.*To waive/s);
      expect(await page.locator('img').count()).toBe(0);

      // The names of many earlier links hold T1 and T2.
      const star = [20, 21, 22, 23, 24, 25, 26, 2].map((k) => `T1,T${k},1\n`).join('');
      await page.setInputFiles('#open-files', write('star.csv', `from,to,cost\n${star}`));
      await shows('#status', 'The tree costs 8,');
      await page.fill('#find-link', 'T1, T2');
      await page.keyboard.press('Enter');
      await shows('#link-name', '7 (T1–T2)');
      expect(await page.locator('#changes li').count()).toBe(0);

      await page.setViewportSize({ width: 360, height: 700 });
      await page.emulateMedia({ colorScheme: 'dark' });
      const problem = hardProblem();
      await page.setInputFiles('#open-files', write('hard.json', problem));
      await shows('#status', 'The best tree costs');
      await press('Stop');
      await shows('#status', 'stopped early (interrupted)');
      const result = JSON.parse(await save('Result (JSON)'));
      expect(verify(problem, result)).toMatchObject({ valid: true, cost: result.cost });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      const paper = await page.$eval('.paper', (rect) => getComputedStyle(rect).fill);
      expect(Math.max(...paper.match(/\d+/g))).toBeLessThan(50);

      expect(requests.filter((url) => !url.startsWith('blob:'))).toHaveLength(1);
      expect(errors).toEqual([]);
      // The policy refuses even an address that needs no network.
      const fetched = () =>
        fetch('data:,').then(
          () => 'allowed',
          () => 'refused',
        );
      expect(await page.evaluate(fetched)).toBe('refused');
    }));
});
