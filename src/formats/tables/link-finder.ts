import { edgesByEnds } from '../../problem/edges-by-ends.js';
import { InputError, quote } from '../../problem/input-error.js';
import { unknownName } from '../../problem/names.js';
import type { Name, ProblemEdge } from '../../problem/types.js';

/** Looks up the names that a conflict may use. Each index is built when it is first needed. */
export class LinkFinder {
  private knownIds?: Set<string>;
  private knownTags?: Set<string>;
  private knownSites?: Map<string, number>;
  private byEnds?: ReturnType<typeof edgesByEnds>;

  constructor(readonly edges: readonly ProblemEdge[]) {}

  get ids(): Set<string> {
    return (this.knownIds ??= new Set(this.edges.map((edge, e) => String(edge.id ?? e))));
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

  /** The id of the one link between two sites. `place` says where they are named. */
  between(from: Name, to: Name, place: () => string): Name {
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
    const [e, parallel] = this.byEnds(site(from), site(to));
    if (e !== undefined && parallel === undefined) return this.edges[e].id ?? e;
    const ends = `${quote(from)} and ${quote(to)}`;
    if (e === undefined) throw new InputError(`no link joins ${ends}`, place());
    throw new InputError(
      `several links join ${ends}; name the one that is meant by its id`,
      place(),
    );
  }
}
