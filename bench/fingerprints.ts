// Prints instances/fingerprints.csv, given the folder of the benchmark instances.

import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { readProblem } from '../src/files/read.js';
import { findInstances } from '../src/tools/compare/instance-folder.js';
import { compile } from '../src/problem/compile.js';
import { fingerprint } from '../src/tools/published/fingerprint.js';

const folder = process.argv[2] ?? process.env.MSTC_INSTANCES;
if (folder === undefined) throw new Error('give the folder of the benchmark instances');

const files = await findInstances(folder, console.error);
const rows: { instance: string }[] = parse(readFileSync('instances/published.csv'), {
  columns: true,
});
const lines = ['instance,fingerprint'];
for (const { instance } of rows) {
  const found = files.find(({ name }) => name === instance);
  if (found === undefined) throw new Error(`${folder} has no instance ${instance}`);
  lines.push(`${instance},${fingerprint(compile(await readProblem(found.path)))}`);
}
console.log(lines.join('\n'));
