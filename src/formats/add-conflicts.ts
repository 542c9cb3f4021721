import { compile } from '../problem/compile.js';
import type { Conflict } from '../problem/types.js';
import { type Draft, locate } from './draft.js';
import { toConflict } from './json-conflicts.js';
import type { SortedSheets } from './sort-sheets.js';
import { type ConflictTable, openConflicts } from './tables/conflict-columns.js';
import { idsIn, readConflicts } from './tables/conflicts.js';
import type { Pricing } from './tables/costs.js';
import type { Choices } from './tables/headings.js';
import type { LinkFinder } from './tables/link-finder.js';

interface Part {
  list: readonly Conflict[];
  placeOf: (index: number) => string;
}

/** Adds the conflicts that come with the links, and then those of the tables. */
export function addConflicts(
  draft: Draft,
  sheets: SortedSheets,
  links: LinkFinder,
  pricing: Pricing,
  choices: Choices,
): void {
  const parts: Part[] = [];
  try {
    const tables = sheets.conflicts.map((sheet) => openConflicts(sheet, links, choices));
    const own = (sheets.links ?? sheets.sites[0]).conflicts ?? { list: [], placeOf: String };
    if (!links.hasIds) settleIds(tables, own, links, choices);
    const list = own.list.map((conflict, i) => toConflict(conflict, links, () => own.placeOf(i)));
    parts.push({ list, placeOf: own.placeOf });
    for (const opened of tables) {
      const list = readConflicts(opened, links, pricing.quantity);
      parts.push({ list, placeOf: opened.table.placesOfRows() });
    }
  } catch (error) {
    // A fault in the links can show as a puzzling one in the conflicts: report it first.
    locate(draft, () => compile(draft.problem));
    throw error;
  }
  const conflicts = ([] as Conflict[]).concat(...parts.map(({ list }) => list as Conflict[]));
  draft.problem = { ...draft.problem, conflicts };
  draft.places.conflicts = placesInParts(parts);
}

function placesInParts(parts: readonly Part[]): (index: number) => string {
  return (index) => {
    let k = 0;
    for (; index >= parts[k].list.length; k++) index -= parts[k].list.length;
    return parts[k].placeOf(index);
  };
}

/** For links without ids, says what the conflicts' names are taken for: a spare column, or positions. */
function settleIds(
  tables: readonly ConflictTable[],
  own: { list: unknown[]; placeOf: (index: number) => string },
  links: LinkFinder,
  { context }: Choices,
): void {
  const named = tables.map((opened) => ({ place: opened.table.place(), ids: [...idsIn(opened)] }));
  const ownIds = own.list.flatMap((conflict) => {
    const edges = Array.isArray(conflict) ? conflict : (conflict as { edges?: unknown })?.edges;
    return Array.isArray(edges) ? edges.filter((edge) => typeof edge !== 'object') : [];
  });
  // In JSON, a number is a position, as in mstc's own; that needs no word unless it could be an id.
  const arePositions = ownIds.length > 0 && ownIds.every((id) => typeof id === 'number');
  if (ownIds.length > 0 && links.spareIds.size > 0 && context.options.onWarning !== undefined) {
    named.push({ place: own.placeOf(0), ids: [] });
  }
  const names = named.flatMap(({ ids }) => ids).concat(ownIds.map(String));
  const place = (named.find(({ ids }) => ids.length > 0) ?? named[tables.length])?.place;
  const adopted =
    names.length === 0 || (arePositions && links.isVerbatim) ? undefined : links.adoptIds(names);
  if (place === undefined) return;
  context.warn(
    place,
    adopted === undefined
      ? 'the links have no ids, so these are read as their positions, counted from 0' +
          (links.spareIds.size > 0 ? '; to use a column, set `column: id=HEADING`' : '')
      : `the links have no "id", so these are read as their ${adopted}; for positions from 0, set \`column: id=\``,
  );
}
