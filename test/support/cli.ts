import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from '@jest/globals';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const MAIN = join(ROOT, 'dist/cli/main.js');

/** Runs the built command to its end. Options are those of spawnSync, such as `input` and `cwd`. */
export function mstc(args, options = {}) {
  const settings = { encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 100_000, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], settings);
  return { status, stdout, stderr };
}

/** Starts the built command. `logged(pattern)` waits for standard error to match. */
export function startMstc(args, options = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], options);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  }
  const finished = new Promise((resolve) => {
    child.on('close', (status) => resolve({ status, ...output }));
  });
  const logged = (pattern) =>
    new Promise((resolve, reject) => {
      const check = () => pattern.test(output.stderr) && resolve();
      check();
      child.stderr.on('data', check);
      finished.then(() => reject(new Error(`never logged ${pattern}:\n${output.stderr}`)));
    });
  return { child, logged, finished };
}

/** A folder that is removed after the tests. Call it outside `test`. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'mstc-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  /** Writes a text or bytes as they are, and anything else as JSON. Returns the path. */
  const write = (name, content) => {
    const isRaw = typeof content === 'string' || ArrayBuffer.isView(content);
    writeFileSync(path(name), isRaw ? content : JSON.stringify(content, null, 1));
    return path(name);
  };
  return { folder, path, write };
}
