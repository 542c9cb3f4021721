// Tables for LaTeX, which need the packages booktabs and longtable.

import type { Table } from './table.js';

const COMMANDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
  '–': '--',
  '\n': ' ',
};

/** A column with a longer cell becomes a paragraph. */
const MAX_UNBROKEN_LENGTH = 28;

/** The shares of the line that such columns have together, in a table of few columns and of many. */
const PARAGRAPH_SHARE = { few: 0.7, many: 0.25 };
const MAX_FEW_COLUMNS = 3;

/** The first is taken at which the table fits the line. */
const SIZES = [
  '\\small',
  '\\footnotesize',
  '\\scriptsize',
  '\\fontsize{6}{7}\\selectfont',
  '\\tiny',
];

export function latexText(text: string): string {
  return text.replace(/[\\~^<>|[\]*–\n#$%&_{}]/g, (found) => COMMANDS[found] ?? `\\${found}`);
}

export function latexTable({ title, columns, rows, note }: Table, label: string): string {
  const longest = columns.map((_, k) =>
    rows.reduce((text, row) => (row[k].length > text.length ? row[k] : text), ''),
  );
  const isLong = longest.map((text) => text.length > MAX_UNBROKEN_LENGTH);
  const share = PARAGRAPH_SHARE[columns.length > MAX_FEW_COLUMNS ? 'many' : 'few'];
  const paragraph = `p{${(share / isLong.filter(Boolean).length).toFixed(2)}\\linewidth}`;
  const layout = `{@{}${columns.map(({ align }, k) => (isLong[k] ? paragraph : align[0])).join('')}@{}}`;

  const cell = (text: string, k: number): string => {
    if (isLong[k]) return `\\raggedright ${breakable(text)}`;
    return columns[k].align === 'right'
      ? latexText(text).replace(/^-(?=\d)/, '$$-$$')
      : latexText(text);
  };
  // \raggedright redefines \\.
  const end = isLong.at(-1) ? '\\tabularnewline' : '\\\\';
  const line = (cells: string[]): string => `${cells.map(cell).join(' & ')} ${end}`;
  const headers = `${columns.map(({ header, align }) => stacked(header, align[0])).join(' & ')} \\\\`;
  const head = ['\\toprule', headers, '\\midrule'];
  const smaller = SIZES.slice(1).map((size) => `\\mstcfit{${size}}`);
  return [
    `{${SIZES[0]}`,
    '\\def\\mstcfit#1{\\setlength{\\tabcolsep}{0.3em}%',
    `\\sbox0{\\begin{tabular}${layout}${headers} ${line(longest)}\\end{tabular}}%`,
    '\\ifdim\\wd0>0.98\\linewidth#1\\setlength{\\tabcolsep}{0.3em}\\fi}%',
    smaller.join(''),
    `\\begin{longtable}${layout}`,
    `\\caption[${latexText(title)}]{${latexText(note === undefined ? title : `${title}. ${note}`)}}`,
    `\\label{${label}} \\\\`,
    ...head,
    '\\endfirsthead',
    `\\caption[]{${latexText(title)} (continued)} \\\\`,
    ...head,
    '\\endhead',
    '\\bottomrule',
    '\\endfoot',
    ...rows.map(line),
    '\\end{longtable}}\n',
  ].join('\n');
}

/** A word a line, as a heading is often wider than its figures. */
function stacked(header: string, align: string): string {
  const words = header.split(' ').map(latexText);
  if (words.length === 1) return words[0];
  return `\\begin{tabular}[b]{@{}${align}@{}}${words.join('\\\\')}\\end{tabular}`;
}

/** Lets a file's name, which has no spaces, break after a separator or every ten characters. */
function breakable(text: string): string {
  const pieces = (word: string): string[] => word.match(/[^_/]{1,10}[_/]?|[_/]/gu) ?? [];
  const broken = (word: string): string => pieces(word).map(latexText).join('\\allowbreak{}');
  return text
    .split(/\s+/)
    .map((word) => (/^\p{L}{1,15}\W?$/u.test(word) ? latexText(word) : broken(word)))
    .join(' ');
}
