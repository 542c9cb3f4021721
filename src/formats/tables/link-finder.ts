import { edgesByEnds } from '../../problem/edges-by-ends.js';
import { InputError, quote } from '../../problem/input-error.js';
import { unknownName } from '../../problem/names.js';
import type { Name, ProblemEdge } from '../../problem/types.js';
import { SPARE_LINK_IDS } from './columns.js';
import type { Table } from './table.js';

/** Looks up the names that a conflict may use. Each index is built when it is first needed. */
export class LinkFinder {
  private knownIds?: Set<string>;
  private knownTags?: Set<string>;
  private knownSites?: Map<string, number>;
  private spares?: Map<number, Set<string>>;
  private byEnds?: ReturnType<typeof edgesByEnds>;

  /** `table` has a row for each edge, unless the edges were generated. */
  constructor(
    readonly edges: ProblemEdge[],
    private readonly table?: Table,
  ) {}

  get hasIds(): boolean {
    return this.edges.some((edge) => edge.id !== undefined);
  }

  get isVerbatim(): boolean {
    return this.table?.sheet.isVerbatim ?? false;
  }

  get tags(): Set<string> {
    return (this.knownTags ??= new Set(this.edges.flatMap((edge) => edge.tags ?? []).map(String)));
  }

  /** The ends of the links, numbered. */
  get sites(): Map<string, number> {
    if (this.knownSites !== undefined) return this.knownSites;
    const sites = new Map<string, number>();
    for (const { from, to } of this.edges) {
      for (const name of [String(from), String(to)]) sites.set(name, sites.get(name) ?? sites.size);
    }
    return (this.knownSites = sites);
  }

  /** For links without ids: the values of each column that could stand in, such as a GIS's `fid`. */
  get spareIds(): Map<number, Set<string>> {
    if (this.spares !== undefined) return this.spares;
    this.spares = new Map();
    const { table } = this;
    if (table === undefined || this.hasIds || table.headings.chosen('id')) return this.spares;
    const unused = table.unusedColumns();
    for (const pattern of SPARE_LINK_IDS) {
      for (const column of unused.filter((k) => pattern.test(table.headings.key(k)))) {
        const ids = new Set(table.rows.map((row) => table.text(row, column)));
        if (ids.size === table.rows.length && !ids.has('')) this.spares.set(column, ids);
      }
    }
    return this.spares;
  }

  mayBeId(name: string): boolean {
    this.knownIds ??= new Set(this.edges.map((edge, e) => String(edge.id ?? e)));
    return this.knownIds.has(name) || [...this.spareIds.values()].some((ids) => ids.has(name));
  }

  /**
   * Gives the links the ids of a spare column, if one has all the `names` that conflicts use, or
   * some while they cannot be positions. Returns its heading, in quotes.
   */
  adoptIds(names: readonly string[]): string | undefined {
    const spares = [...this.spareIds];
    const isPosition = (name: string): boolean => /^\d+$/.test(name) && +name < this.edges.length;
    const [column] =
      spares.find(([, ids]) => names.every((name) => ids.has(name))) ??
      spares.find(([, ids]) => !names.every(isPosition) && names.some((name) => ids.has(name))) ??
      [];
    if (column === undefined) return undefined;
    this.edges.forEach((edge, e) => (edge.id = this.table!.text(this.table!.rows[e], column)));
    return this.table!.list([this.table!.use(column)]);
  }

  /** The id of the one link between two sites, or the one with this `key`. `place` says where. */
  between(from: Name, to: Name, place: () => string, key?: Name): Name {
    const unknown = [from, to].find((name) => !this.sites.has(String(name)));
    if (unknown !== undefined) {
      throw new InputError(unknownName('node', unknown, this.sites.keys()), place());
    }
    const { edges, sites } = this;
    const site = (name: Name): number => sites.get(String(name))!;
    this.byEnds ??= edgesByEnds(edges.length, sites.size, (e) => [
      site(edges[e].from),
      site(edges[e].to),
    ]);
    const found = this.byEnds(site(from), site(to));
    const [e, parallel] = key === undefined ? found : this.withKey(found, key, from);
    if (e !== undefined && parallel === undefined) return edges[e].id ?? e;
    const ends = `${quote(from)} and ${quote(to)}`;
    const link = key === undefined ? 'link' : `link with the key ${quote(key)}`;
    if (e === undefined) throw new InputError(`no ${link} joins ${ends}`, place());
    const fix = 'name the one that is meant by its id, or delete a link that is listed twice';
    throw new InputError(`several links join ${ends}; ${fix}`, place());
  }

  /** In a directed multigraph, each direction has its own keys. */
  private withKey(parallel: readonly number[], key: Name, from: Name): number[] {
    const { table, edges } = this;
    const column = table?.header.indexOf('key') ?? -1;
    const keyOf = (e: number, k: number): Name =>
      column < 0 ? k : table!.name(table!.rows[e], column);
    const found = parallel.filter((e, k) => `${keyOf(e, k)}` === `${key}`);
    return found.length > 1 ? found.filter((e) => `${edges[e].from}` === `${from}`) : found;
  }
}
