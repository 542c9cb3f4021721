// A comparison as CSV, JSON, Markdown or LaTeX.

import { byFamily, type ComparedInstance, type Comparison } from './comparison.js';
import { type Measure, METHODS } from '../published/figures.js';
import { summarise, type Summary } from './summary.js';
import type { TableName } from './options.js';
import { comparisonNotes, comparisonTables } from './tables.js';
import { csvText } from '../../report/csv.js';
import { latexTable, latexText } from '../../report/table-latex.js';
import { markdownTable, markdownText, type Table } from '../../report/table.js';

/** A comparison as the library returns it, and as `--json` prints it. */
export interface ComparisonData extends Omit<Comparison, 'instances'> {
  version: 1;
  notes: string[];
  summary: Summary;
  families: (Summary & { family: string })[];
  instances: Omit<ComparedInstance, 'tree'>[];
}

export function comparisonJson(comparison: Comparison): string {
  return `${JSON.stringify(comparisonData(comparison), null, 2)}\n`;
}

export function comparisonData(comparison: Comparison): ComparisonData {
  const { settings, machines, commits, missing, instances, failures } = comparison;
  const families = [...byFamily(instances)].map(([family, members]) => ({
    family,
    ...summarise(members),
  }));
  return {
    version: 1,
    settings,
    machines,
    commits,
    missing,
    notes: comparisonNotes(comparison),
    summary: summarise(instances),
    families,
    // The trees are in the run file.
    instances: instances.map((instance) => ({ ...instance, tree: undefined })),
    failures,
  };
}

export function comparisonMarkdown(comparison: Comparison, names: readonly TableName[]): string {
  const notes = comparisonNotes(comparison).map((note) => `- ${markdownText(note)}\n`);
  return [notes.join(''), ...comparisonTables(comparison, names).map(markdownTable)].join('\n');
}

export function comparisonLatex(comparison: Comparison, names: readonly TableName[]): string {
  return [
    '% Needs \\usepackage{booktabs,longtable}',
    `{\\raggedright ${comparisonNotes(comparison).map(latexText).join('\n')}\\par}\n`,
    ...comparisonTables(comparison, names).map((table) =>
      latexTable(withoutVerdicts(table), `tab:mstc-${table.name}`),
    ),
  ].join('\n');
}

/** With them the table fits a printed page only in tiny type, and the sign of Dev% says as much. */
function withoutVerdicts(table: Table): Table {
  const isKept = (_: unknown, k: number): boolean =>
    !['Bound', 'Tree'].includes(table.columns[k].header);
  const rows = table.rows.map((row) => row.filter(isKept));
  return { ...table, columns: table.columns.filter(isKept), rows };
}

type Cell = string | number | null | undefined;

const CSV_COLUMNS: Record<string, (instance: ComparedInstance) => Cell> = {
  instance: (i) => i.name,
  file: (i) => i.file,
  benchmark: (i) => i.benchmark,
  family: (i) => i.published?.family,
  n: (i) => i.n,
  m: (i) => i.m,
  p: (i) => i.p,
  status: (i) => i.status,
  lb: (i) => i.lowerBound,
  ub: (i) => i.cost,
  seconds: (i) => i.seconds,
  lb_seconds: (i) => i.boundSeconds,
  ub_seconds: (i) => i.treeSeconds,
  nodes: (i) => i.nodes,
  peak_memory_mb: (i) => i.peakMemoryMb,
  lb_dev: (i) => i.lowerDeviation,
  ub_dev: (i) => i.upperDeviation,
  lb_verdict: (i) => i.boundVerdict,
  ub_verdict: (i) => i.treeVerdict,
  fault: (i) => i.contradictions.join('; '),
  published_status: (i) => i.published?.status,
  best_lb: (i) => i.published?.bestLowerBound,
  best_ub: (i) => i.published?.bestCost,
};

const CSV_PROOF_COLUMNS: typeof CSV_COLUMNS = {
  checked_status: ({ proof }) => proof && (proof.status ?? 'refused'),
  checked_lb: ({ proof }) => proof?.lowerBound,
  proving_seconds: ({ proof }) => proof?.provingSeconds,
  checking_seconds: ({ proof }) => proof?.checkingSeconds,
  proof_bytes: ({ proof }) => proof?.bytes,
  checker_memory_mb: ({ proof }) => proof?.checkerMemoryMb,
};

/** A row an instance, with the columns of published.csv after ours. */
export function comparisonCsv({ instances, failures }: Comparison): string {
  const published = METHODS.flatMap(({ id, columns }) =>
    Object.entries(columns).map(([measure, header]) => ({
      header,
      cell: (instance: ComparedInstance): Cell => {
        const figures = instance.published?.methods[id];
        if (figures?.infeasible && measure !== 'seconds') return 'infeasible';
        return figures?.[measure as Measure];
      },
    })),
  );
  const [ours, proofs] = [CSV_COLUMNS, CSV_PROOF_COLUMNS].map((cells) =>
    Object.entries(cells).map(([header, cell]) => ({ header, cell })),
  );
  const columns = [...ours, ...published, ...(instances.some(({ proof }) => proof) ? proofs : [])];
  const rows = [
    ...instances.map((i) =>
      Object.fromEntries(columns.map(({ header, cell }) => [header, cell(i)])),
    ),
    ...failures.map(({ file, message }) => ({ file, status: 'failed', fault: message })),
  ];
  return csvText(
    columns.map(({ header }) => header),
    rows,
  );
}
