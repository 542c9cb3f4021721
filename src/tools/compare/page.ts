import { escapeHtml } from '../../report/escape.js';
import { type Figure, htmlFigure, htmlTable, page, paragraph } from '../../report/page.js';
import type { Table } from '../../report/table.js';
import { closedFigure, familyFigures } from './charts.js';
import { byFamily, type Comparison } from './comparison.js';
import { comparisonNotes, comparisonTables, familyLabel, type NamedTable } from './tables.js';

/** A longer table is folded away, so that the page stays a few screens long. */
const MAX_UNFOLDED_ROWS = 30;

const OVERVIEW = ['summary', 'families'] as const;
const DETAILS = [
  'methods',
  'instances',
  'proofs',
  'lower-bounds',
  'upper-bounds',
  'times',
] as const;

interface Section {
  id: string;
  title: string;
  html: string;
}

export function comparisonPage(comparison: Comparison): string {
  const closed = closedFigure(comparison.instances);
  const families = [...byFamily(comparison.instances)].map(([family, instances]) =>
    figureSection(family, `${familyLabel(family)}, by instance`, familyFigures(family, instances)),
  );
  const sections: Section[] = [
    ...comparisonTables(comparison, OVERVIEW).map(tableSection),
    ...(closed ? [figureSection('closed', 'All instances', [closed])] : []),
    ...families,
    ...comparisonTables(comparison, DETAILS)
      .filter(({ name }) => name !== 'faults')
      .map(tableSection),
  ];
  const links = sections.map(({ id, title }) => `<li><a href="#on-${id}">${escapeHtml(title)}</a>`);
  return page('mstc beside the published methods', [
    ...comparisonNotes(comparison).map(paragraph),
    `<nav aria-label="Contents"><ul style="columns: 18rem">${links.join('')}</ul></nav>`,
    ...sections.map(({ id, html }) => `<section id="on-${id}">${html}</section>`),
  ]);
}

function figureSection(id: string, title: string, figures: readonly Figure[]): Section {
  return { id, title, html: `<h2>${escapeHtml(title)}</h2>${figures.map(htmlFigure).join('\n')}` };
}

function tableSection(table: NamedTable): Section {
  const { name, title, rows } = table;
  return {
    id: name,
    title,
    html: rows.length > MAX_UNFOLDED_ROWS ? folded(table) : htmlTable(table),
  };
}

function folded(table: Table): string {
  const summary = `<details><summary>Show the ${table.rows.length} rows</summary>`;
  return `${htmlTable(table).replace('</h2>', `</h2>${summary}`)}</details>`;
}
