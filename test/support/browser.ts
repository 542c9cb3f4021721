import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describeIf } from './data.js';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

const CHROMIUM = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => BROWSER_NAMES.map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export const describeWithBrowser = (title, body) =>
  describeIf(CHROMIUM, 'no Chromium on the PATH', title, body);

/** Calls `use(page, errors)` on a new page; `errors` collects the page's uncaught exceptions. */
export async function withPage(use) {
  const { chromium } = await import('playwright-core');
  const args = ['--disable-gpu', '--disable-quic'];
  const browser = await chromium.launch({ executablePath: CHROMIUM, args });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    return await use(page, errors);
  } finally {
    await browser.close();
  }
}
