import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import * as text from '../../../src/tools/compare/text.js';
import { amount, fixed } from '../../../src/report/table.js';
import { TABLE_NAMES } from '../../../src/tools/compare/options.js';
import { findProgram } from '../../../src/tools/crosscheck/native.js';
import { scratchFolder } from '../../support/cli.js';
import { describeIf } from '../../support/data.js';
import { comparisonOf, record, ROWS } from '../../support/run-records.js';

const comparison = comparisonOf(
  record('z100-500-3741', 'feasible', 6000, 7500),
  record('z100-300-1344', 'infeasible', null, null),
  record('=a|b_c&<i>', 'optimal', -3, -3),
);

test('CSV has every published figure, and keeps formulas as text', () => {
  const [infeasible, open, mine] = parse(text.comparisonCsv(comparison), { columns: true });
  expect(open).toMatchObject({
    ub: '7500',
    ub_verdict: 'better',
    hda_lb: '5418.8',
    cpsat_ub: '7787',
  });
  expect(infeasible).toMatchObject({ cpsat_lb: 'infeasible', cpsat_s: '104.6', bc_lb: '6635.4' });
  expect(mine).toMatchObject({ instance: "'=a|b_c&<i>", ub: '-3', best_ub: '' });
});

test('Markdown and LaTeX escape names, and say where the times come from', () => {
  const markdown = text.comparisonMarkdown(comparison, ['instances']);
  const latex = text.comparisonLatex(comparison, ['instances']);
  expect(markdown).toContain('| =a\\|b_c\\&\\<i\\> | optimal | -3 | -3 |');
  expect(markdown).toContain('| 6708 | 7665 | 10.55 | -2.15 | worse | better |');
  expect(latex).toContain('=a\\textbar{}b\\_c\\&\\textless{}i\\textgreater{} & optimal');
  for (const page of [markdown, latex]) expect(page).toContain('come from other machines');
});

describeIf(findProgram('pdflatex'), 'pdflatex is not installed', 'LaTeX', () => {
  const { folder, path, write } = scratchFolder();

  test('the tables fit an article, have labels, and are listed once', () => {
    const records = [...ROWS.keys()].slice(-70).map((name) => record(name, 'feasible', 1, 99_999));
    records.push(
      record('[a]_long$name'.repeat(6), 'optimal', 1, 1, 1, { warnings: ['#1 '.repeat(60)] }),
    );
    write('tables.tex', text.comparisonLatex(comparisonOf(...records), TABLE_NAMES));
    const preamble = '\\documentclass{article}\\usepackage{booktabs,longtable}';
    write('a.tex', `${preamble}\\begin{document}\\listoftables\\input{tables}\\end{document}`);
    const { status, stdout } = spawnSync('pdflatex', ['-draftmode', '-halt-on-error', 'a'], {
      cwd: folder,
      encoding: 'utf8',
    });
    expect([status, stdout]).toEqual([0, expect.not.stringContaining('Overfull')]);
    const listed = readFileSync(path('a.aux'), 'utf8');
    expect(listed.match(/contentsline.*\{Instances\}/g)).toHaveLength(1);
    expect(listed).toContain('newlabel{tab:mstc-instances}');
  });
});

test('numbers lose only noise', () => {
  expect([0.1 + 0.2, 1e15 + 1, 3e-9].map((value) => amount(value))).toEqual([
    '0.3',
    '1000000000000001',
    '3e-9',
  ]);
  expect([-0.001, -0.1, null].map((value) => fixed(value, 2))).toEqual(['0.00', '-0.10', '–']);
});
