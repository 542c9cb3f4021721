// Everything that `mstc compare` prints and saves, apart from the run file.

import { access, constants, mkdir, readFile } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { fileError, writeAtomically } from '../node/files.js';
import { InputError } from '../problem/input-error.js';
import { type Format, TABLE_NAMES, type TableName } from '../report/comparison-names.js';
import { comparisonNotes, comparisonTables } from '../report/comparison-tables.js';
import * as text from '../report/comparison-text.js';
import type { Comparison } from '../study/comparison.js';
import type { CompareArguments } from './commands/compare.js';
import { checkOutputFiles, tableLines } from './report-output.js';
import { log, printable, printLines, warn } from './terminal.js';

const WRITERS: Record<Format, (comparison: Comparison, tables: readonly TableName[]) => string> = {
  table: comparisonPlain,
  csv: text.comparisonCsv,
  json: text.comparisonJson,
  markdown: text.comparisonMarkdown,
  latex: text.comparisonLatex,
};

const FORMAT_OF_EXTENSION: Record<string, Format> = {
  '.csv': 'csv',
  '.json': 'json',
  '.md': 'markdown',
  '.tex': 'latex',
  '.txt': 'table',
};

function formatOf(path: string): Format {
  const format = FORMAT_OF_EXTENSION[extname(path).toLowerCase()];
  if (format !== undefined) return format;
  const known = Object.keys(FORMAT_OF_EXTENSION).join(', ');
  throw new InputError(`the extension must be one of ${known}`, path);
}

function comparisonPlain(comparison: Comparison, names: readonly TableName[]): string {
  const tables = comparisonTables(comparison, names).flatMap((table) => [...tableLines(table), '']);
  return [...tables, ...comparisonNotes(comparison), ''].map(printable).join('\n');
}

/** Fails now, not after an hour of solving. */
export async function checkOutputs(argv: CompareArguments, inputs: string[]): Promise<void> {
  if (argv.output !== undefined) formatOf(argv.output);
  for (const folder of [argv.plots, argv.trees]) {
    if (folder === undefined) continue;
    try {
      await mkdir(folder, { recursive: true });
      await access(folder, constants.W_OK);
    } catch (error) {
      throw fileError(error, 'cannot be used as a folder', folder);
    }
  }
  await checkOutputFiles([argv.output, argv.report], inputs);
}

export async function writeOutputs(argv: CompareArguments, comparison: Comparison): Promise<void> {
  const { output, report, plots, trees, tables = TABLE_NAMES } = argv;
  const format = argv.json ? 'json' : (argv.format ?? 'table');
  printLines(WRITERS[format](comparison, tables).split('\n').slice(0, -1));
  if (format === 'csv' && !argv.quiet) comparisonNotes(comparison).forEach(log);
  if (output !== undefined) {
    await writeAtomically(output, WRITERS[formatOf(output)](comparison, tables));
  }
  if (trees !== undefined) await saveBetterTrees(trees, comparison, argv.quiet === true);
  if (report === undefined && plots === undefined) return;
  const { comparisonFigures, comparisonPage } = await import('../report/comparison-figures.js');
  if (report !== undefined) await writeAtomically(report, comparisonPage(comparison));
  if (plots === undefined) return;
  for (const { id, svg } of comparisonFigures(comparison)) {
    await writeAtomically(join(plots, `${id}.svg`), `${svg}\n`);
  }
}

async function saveBetterTrees(
  folder: string,
  { instances }: Comparison,
  quiet: boolean,
): Promise<void> {
  let saved = 0;
  for (const { name, benchmark, cost, tree, treeVerdict, violations, published } of instances) {
    if (treeVerdict !== 'better' || tree === null || violations.length > 0) continue;
    const path = join(folder, `${basename(name)}.json`);
    const existing = await savedCost(path);
    if (existing === null) warn(`${path} is not a saved tree, and is left as it is`);
    if (existing === null || existing <= cost!) continue;
    const file = {
      version: 1,
      instance: benchmark,
      cost,
      publishedCost: published!.bestCost,
      tree,
    };
    await writeAtomically(path, `${JSON.stringify(file)}\n`);
    saved++;
  }
  if (!quiet) log(`Trees better than the published ones, newly saved in ${folder}: ${saved}`);
}

/** Infinity if there is no such file, and null if it holds something else. */
async function savedCost(path: string): Promise<number | null> {
  try {
    const { cost, tree } = JSON.parse(await readFile(path, 'utf8'));
    return typeof cost === 'number' && Array.isArray(tree) ? cost : null;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOENT' ? Infinity : null;
  }
}
