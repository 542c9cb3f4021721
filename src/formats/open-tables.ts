// Finds the table in a sheet of links or of sites, or says why there is none.

import { refuseOtherText } from './other-formats.js';
import { edgeListStart, openEdgeList } from './tables/edge-list.js';
import type { Choices } from './tables/headings.js';
import { isLinksHeader } from './tables/links.js';
import { matrixSheets, matrixStart } from './tables/matrix.js';
import type { Sheet } from './tables/sheet.js';
import { isNamesHeader, isSitesHeader } from './tables/sites.js';
import { findStart, noHeaderError } from './tables/start.js';
import { Table } from './tables/table.js';

const OTHER_HEADINGS = '(name other headings with `column: ROLE=HEADING`)';

const KNOWN_FORMATS =
  'a problem in a known format: .gcc, .cms, JSON, GeoJSON, a list of edges, a matrix with the ' +
  'same names down and across, or a table ' +
  `whose header has from, to, cost (links), or id with x, y or lat, lon (sites) ${OTHER_HEADINGS}`;

const SITES_HEADER = `a header with id, and x, y or lat, lon ${OTHER_HEADINGS}`;

/** A matrix names its sites too. */
export function openLinks(
  sheet: Sheet,
  hasSites: boolean,
  choices: Choices,
): { table: Table; matrixSites?: Sheet } {
  const matrix = matrixStart(sheet, choices);
  if (matrix !== null) {
    const { links, sites } = matrixSheets(sheet, matrix, choices);
    return { table: keyedTable(links, choices), matrixSites: sites };
  }
  const table =
    sheet.kind === 'links' ? keyedTable(sheet, choices) : findLinks(sheet, hasSites, choices);
  if (table.rows.length === 0 && !hasSites) throw table.error(undefined, 'the table has no links');
  return { table };
}

function findLinks(sheet: Sheet, hasSites: boolean, choices: Choices): Table {
  const headed =
    findStart(sheet, choices, (headings) => isLinksHeader(headings, { strictly: true })) ??
    findStart(sheet, choices, isLinksHeader);
  if (headed !== null) return new Table(sheet, headed, choices);
  refuseOtherFormat(sheet);
  const bare = edgeListStart(sheet, choices, hasSites);
  const table = bare && openEdgeList(sheet, bare, choices);
  if (table === null) throw noHeaderError(sheet, choices, KNOWN_FORMATS);
  return table;
}

export function openSites(sheet: Sheet, choices: Choices): Table {
  if (sheet.hasKeys) return keyedTable(sheet, choices);
  const start =
    findStart(sheet, choices, (headings) => isSitesHeader(headings, { strictly: true })) ??
    findStart(sheet, choices, isSitesHeader) ??
    findStart(sheet, choices, isNamesHeader);
  if (start !== null) return new Table(sheet, start, choices);
  refuseOtherFormat(sheet);
  throw noHeaderError(sheet, choices, SITES_HEADER);
}

function keyedTable(sheet: Sheet, choices: Choices): Table {
  return new Table(
    sheet,
    findStart(sheet, choices, () => true)!,
    choices,
  );
}

function refuseOtherFormat({ name, content }: Sheet): void {
  if (typeof content === 'string') refuseOtherText({ name, text: content });
}
