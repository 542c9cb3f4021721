import { parseProblem } from '../src/formats/parse.js';
import { Random } from '../src/graph/random.js';

/** In metres, as offshore. */
const SPACING = 700;
const MAX_SHIFT = 200;

const NEIGHBOURS = 12;

/** A tree that is shortest never crosses itself, so each cable also has a cost of its own. */
const COST_A_METRE = 0.1;
const MAX_OWN_COST = 1000;

/** The tables of a farm whose turbines stand in rough rows, with cables to their neighbours. */
export function madeUpFarm(count: number, seed: number): { sites: string; links: string } {
  const random = new Random(seed);
  const rowLength = Math.ceil(Math.sqrt(count));
  const place = (step: number): number => step * SPACING + random.below(MAX_SHIFT);
  const siteLines = Array.from({ length: count }, (_, v) => {
    return `T${v},${place(v % rowLength)},${place(Math.floor(v / rowLength))}\n`;
  });
  const sites = `id,x,y\n${siteLines.join('')}`;
  const linkLines = parseProblem(sites, { neighbours: NEIGHBOURS }).edges.map(
    ({ from, to, cost }) =>
      `${from},${to},${Math.round(COST_A_METRE * cost) + random.below(MAX_OWN_COST + 1)}\n`,
  );
  return { sites, links: `from,to,cost\n${linkLines.join('')}` };
}
