import { lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { chmodSync, symlinkSync, truncateSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { readProblem } from '../../src/files/read.js';
import { checkWritable, writeAtomically } from '../../src/files/write.js';
import { scratchFolder } from '../support/cli.js';

const { folder, path, write } = scratchFolder();
const leftovers = () => readdirSync(folder).filter((name) => name.endsWith('.tmp'));

describe('readProblem', () => {
  test('goes by content, not by extension', async () => {
    const file = write('two.json', Buffer.from('\ufeff2\r\n1\r\n0\r\n0 1 7', 'utf16le'));
    expect((await readProblem(file)).edges).toEqual([{ from: 0, to: 1, cost: 7 }]);
  });

  test('names a file that cannot be read, and why', async () => {
    await expect(readProblem(path('no'))).rejects.toThrow(/no: cannot be read: no such file/);
    await expect(readProblem(folder)).rejects.toThrow('cannot be read: it is a folder');
    truncateSync(write('huge', ''), 600e6);
    await expect(readProblem(path('huge'))).rejects.toThrow('larger than the limit of 500 MB');
  });
});

describe('checkWritable', () => {
  test('changes nothing', async () => {
    await checkWritable(write('kept', 'old'), [path('other'), undefined]);
    await checkWritable(path('new'), []);
    expect(readFileSync(path('kept'), 'utf8')).toBe('old');
    expect(readdirSync(folder)).not.toContain('new');
    expect(leftovers()).toEqual([]);
  });

  test('refuses a missing folder, a folder, and an input by any name', async () => {
    await expect(checkWritable(path('no/out'), [])).rejects.toThrow('cannot be written: no such');
    await expect(checkWritable(folder, [])).rejects.toThrow('it is a folder');
    symlinkSync(write('input', ''), path('alias'));
    await expect(checkWritable(path('alias'), [path('input')])).rejects.toThrow('is an input');
  });
});

describe('writeAtomically', () => {
  test('keeps links and permissions', async () => {
    chmodSync(write('private', 'old'), 0o600);
    symlinkSync(path('private'), path('link'));
    await writeAtomically(path('link'), 'new');
    expect(readFileSync(path('private'), 'utf8')).toBe('new');
    expect(lstatSync(path('link')).isSymbolicLink()).toBe(true);
    expect(statSync(path('private')).mode & 0o777).toBe(0o600);
  });

  test('leaves the old text if writing fails halfway', async () => {
    function* failing() {
      yield 'half';
      throw new Error('failed');
    }
    await expect(writeAtomically(write('safe', 'old'), failing())).rejects.toThrow('failed');
    expect(readFileSync(path('safe'), 'utf8')).toBe('old');
    expect(leftovers()).toEqual([]);
  });
});
