// Everything that `compare` saves, apart from the run file.

import { access, constants, mkdir, readFile } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { fileError } from '../../files/file-error.js';
import { checkOutputFiles, writeAtomically } from '../../files/write.js';
import { InputError, OptionError } from '../../problem/input-error.js';
import { type CompareOptions, type Format, TABLE_NAMES, type TableName } from './options.js';
import { comparisonNotes, comparisonTables } from './tables.js';
import * as text from './text.js';
import type { Comparison } from './comparison.js';
import { tableLines } from '../../report/plain-table.js';
import { checkReportPath, isPicturePath } from '../../report/report-path.js';
import { printable } from '../../report/printable.js';

export const WRITERS: Record<
  Format,
  (comparison: Comparison, tables: readonly TableName[]) => string
> = {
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
export async function checkOutputs(
  options: CompareOptions,
  inputs: readonly string[],
): Promise<void> {
  if (options.output !== undefined) formatOf(options.output);
  if (options.report !== undefined) {
    if (isPicturePath(options.report)) {
      throw new OptionError(
        'is a page, such as comparison.html; `plots` saves its charts',
        'report',
      );
    }
    checkReportPath(options.report);
  }
  for (const folder of [options.plots, options.trees, options.proofs]) {
    if (folder === undefined) continue;
    try {
      await mkdir(folder, { recursive: true });
      await access(folder, constants.W_OK);
    } catch (error) {
      throw fileError(error, 'cannot be used as a folder', folder);
    }
  }
  await checkOutputFiles([options.output, options.report], inputs);
}

export async function saveOutputs(
  options: CompareOptions,
  comparison: Comparison,
  onTreesSaved?: (count: number) => void,
): Promise<void> {
  const { output, report, plots, trees, tables = TABLE_NAMES } = options;
  if (output !== undefined) {
    await writeAtomically(output, WRITERS[formatOf(output)](comparison, tables));
  }
  if (trees !== undefined) {
    const saved = await saveBetterTrees(trees, comparison, options.onWarning);
    onTreesSaved?.(saved);
  }
  if (report !== undefined) {
    const { comparisonPage } = await import('./page.js');
    await writeAtomically(report, comparisonPage(comparison));
  }
  if (plots === undefined) return;
  const { comparisonFigures } = await import('./charts.js');
  for (const { id, svg } of comparisonFigures(comparison)) {
    await writeAtomically(join(plots, `${id}.svg`), `${svg}\n`);
  }
}

async function saveBetterTrees(
  folder: string,
  { instances }: Comparison,
  warn?: (message: string) => void,
): Promise<number> {
  let saved = 0;
  for (const { name, benchmark, cost, tree, treeVerdict, violations, published } of instances) {
    if (treeVerdict !== 'better' || tree === null || violations.length > 0) continue;
    const path = join(folder, `${basename(name)}.json`);
    const existing = await savedCost(path);
    if (existing === null) warn?.(`${path} is not a saved tree, and is left as it is`);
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
  return saved;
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
