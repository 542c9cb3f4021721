import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from '@jest/globals';
import ts from 'typescript';
import { ROOT } from './support/cli.js';

const SOURCE = join(ROOT, 'src');

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(SOURCE, file), 'utf8'));
  return importedFiles
    .filter(({ fileName }) => /^\..*\.js$/.test(fileName))
    .map(({ fileName }) => relative(SOURCE, join(SOURCE, dirname(file), fileName)))
    .map((path) => path.replace(/\.js$/, '.ts'));
}

// ESLint keeps the order of the folders, which leaves circles within one.
test('no files import each other in a circle, even for types', () => {
  const done = new Set();
  const circles = [];
  const visit = (file, path) => {
    if (path.includes(file)) return circles.push([...path.slice(path.indexOf(file)), file]);
    if (done.has(file)) return;
    for (const imported of importsOf(file)) visit(imported, [...path, file]);
    done.add(file);
  };
  for (const file of readdirSync(SOURCE, { recursive: true })) {
    if (file.endsWith('.ts')) visit(file, []);
  }
  expect(done.size).toBeGreaterThan(100);
  expect(circles).toEqual([]);
});
