// The frame of every report: one file with nothing to fetch, which can be read without its script.

import { escapeHtml } from './escape.js';
import type { Table } from './table.js';

export interface Figure {
  /** The name of its file, when it is saved by itself. */
  id: string;
  svg: string;
  caption: string;
}

export const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff;
  max-width: 1000px; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; overflow-wrap: anywhere; }
h2 { font-size: 1.15rem; margin: 2rem 0 0.5rem; break-after: avoid; }
figure { margin: 1.5rem 0; break-inside: avoid; }
figcaption, .note { color: #555; font-size: 0.87rem; }
.table { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.87rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.15rem 0.55rem; text-align: left; border-bottom: 1px solid #ddd; }
th { border-bottom: 1.5px solid #333; vertical-align: bottom; }
td.right { white-space: nowrap; }
tr { break-inside: avoid; }
.right { text-align: right; }
.controls { display: flex; flex-wrap: wrap; gap: 0.4rem; align-items: center; margin: 0.4rem 0; }
button, input, select { font: inherit; padding: 0.25rem 0.6rem; min-width: 2.4rem; max-width: 100%;
  box-sizing: border-box; }
.picture { cursor: grab; user-select: none; }
.picture svg { display: block; max-width: 100%; height: auto; }
@media print {
  .controls { display: none; }
  body { margin: 0; max-width: none; font-size: 10pt; }
  table { font-size: 7.5pt; }
  th, td { padding: 1pt 3pt; }
  .table { overflow: visible; }
}`;

/** `parts` are HTML, made by the functions below. No script runs but the one given here. */
export function page(title: string, parts: readonly string[], script?: string): string {
  const nonce = script && crypto.randomUUID();
  const policy = `default-src 'none'; style-src 'unsafe-inline'${nonce ? `; script-src 'nonce-${nonce}'` : ''}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${escapeHtml(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${escapeHtml(title)}</h1>
${parts.join('\n')}
${script ? `<script type="module" nonce="${nonce}">${script}</script>` : ''}
</body>
</html>
`;
}

export function paragraph(text: string): string {
  return `<p>${escapeHtml(text)}</p>`;
}

export function htmlFigure({ id, svg, caption }: Figure): string {
  return `<figure id="${id}">${svg}<figcaption>${escapeHtml(caption)}</figcaption></figure>`;
}

export function htmlTable({ title, columns, rows, note }: Table): string {
  const line = (tag: string, cells: string[]): string => {
    const marked = cells.map((cell, i) => {
      const attribute = columns[i].align === 'right' ? ' class="right"' : '';
      return `<${tag}${attribute}>${escapeHtml(cell)}</${tag}>`;
    });
    return `<tr>${marked.join('')}</tr>\n`;
  };
  const headers = columns.map(({ header }) => header);
  const body = rows.map((row) => line('td', row)).join('');
  return [
    `<h2>${escapeHtml(title)}</h2>`,
    `<div class="table"><table><thead>${line('th', headers)}</thead>`,
    `<tbody>${body}</tbody></table></div>`,
    note === undefined ? '' : `<p class="note">${escapeHtml(note)}</p>`,
  ].join('\n');
}

/** A value as JSON that cannot end the script element that holds it. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

export function htmlText(part: string | Table): string {
  return typeof part === 'string' ? paragraph(part) : htmlTable(part);
}
