import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { parseProblem } from '../../../src/formats/parse.js';
import { readProblem } from '../../../src/files/read.js';
import { solve } from '../../../src/solver/solve.js';
import { ROOT } from '../../support/cli.js';
import { describeWithFarms, FARMS } from '../../support/data.js';

const LINKS = 'id,from,to,cost,tags\nab,A,B,1,north\nbc,B,C,2,south\ncd,C,D,3,\nda,D,A,4,';
const SITES = 'id,x,y\nA,0,0\nB,3,4\nC,0,4\nD,3,0';

const read = (options, text = LINKS) => parseProblem(text, { name: 'links', ...options });

describe('a table of conflicts', () => {
  test.each([
    ['edge1,edge2\nab,cd', [['ab', 'cd']]],
    ['Title\nLink A;Link B;Penalty\nab;cd;2,5', [{ edges: ['ab', 'cd'], penalty: 2.5 }]],
    ['edge1,edge2,penalty\nab,cd,0', [{ edges: ['ab', 'cd'], penalty: 0 }]],
    ['edge1,edge2,edge3\nab,cd,da', [['ab', 'cd', 'da']]],
    ['from1,from2,to1,to2,penalty\nB,C,A,D,', [['ab', 'cd']]],
    [
      'tag1,tag2,edge1,edge2\nnorth,south,,\n,,ab,cd',
      [{ between: ['north', 'south'] }, ['ab', 'cd']],
    ],
    ['edge1,edge2', []],
    ['ab,cd', [['ab', 'cd']]],
    ['A;B;C;D', [['ab', 'cd']]],
    ['first,second,why\nab,cd,too close', [['ab', 'cd']]],
    ['from,to,from,to,penalty\nA,B,C,D,3', [{ edges: ['ab', 'cd'], penalty: 3 }]],
    ['one,other\nnorth,south', [{ between: ['north', 'south'] }]],
  ])('%j', (conflicts, expected) => {
    expect(read({ conflicts }).conflicts).toEqual(expected);
  });

  test.each([
    ['edge1,edge2\nab,cd\n\nab,cdd', ':4: unknown edge "cdd"; the nearest known is "cd"'],
    ['ab,cdd', ':1: unknown edge "cdd"'],
    ['tag1,tag2\nnorth,South', ':2: unknown tag "South"; the nearest known is "south"'],
    ['u1,v1,u2,v2\nA,B,c,D', ':2: unknown node "c"; the nearest known is "C"'],
    ['u1,v1,u2,v2\nA,C,C,D', ':2: no link joins "A" and "C"'],
    ['edge1,edge2\nab,ab', ':2: edge "ab" conflicts with itself'],
    ['edge1,edge2,penalty\nab,cd,-1', ':2: a penalty must be a number of 0 or more'],
    ['tag1,tag2,edge1,edge2\nnorth,south,ab,cd', ':2: the row has names under'],
    ['ab,cd,5', ':1: cannot tell what the columns hold'],
    ['', ': the file is empty'],
  ])('refuses %j', (conflicts, message) => {
    expect(() => read({ conflicts })).toThrow(`conflicts${message}`);
  });

  test('does not choose among parallel links', () => {
    const conflicts = 'u1,v1,u2,v2\nA,B,C,D';
    expect(() => read({ conflicts }, `${LINKS}\nba,B,A,9,`)).toThrow(
      'several links join "A" and "B"',
    );
  });

  test('says so when it takes positions for ids', () => {
    const warnings = [];
    const onWarning = (line) => warnings.push(line);
    read({ conflicts: 'edge1,edge2\n0,1', onWarning }, 'from,to,cost\nA,B,1\nB,C,1');
    expect(warnings).toEqual([expect.stringContaining('positions, counted from 0')]);
  });
});

describe('a table of sites', () => {
  test.each(['Name;Latitude;Longitude\nA;55,508;-7,875', 'lon\tlat\tid\n-7.875°\t55.508°\tA'])(
    'has no thousands in degrees: %j',
    (text) => expect(parseProblem(text).nodes).toEqual([{ id: 'A', lat: 55.508, lon: -7.875 }]),
  );

  test('gives the crossings', () => {
    expect(read({ nodes: SITES, forbidCrossings: true }).conflicts).toEqual([['ab', 'cd']]);
  });

  test('prices links that have no cost', () => {
    const { edges } = read({ nodes: SITES }, 'from,to\nA,B\nB,C');
    expect(edges.map((edge) => edge.cost)).toEqual([5, 3]);
  });

  test.each(['Total,6,8', 'As surveyed'])('points out the doubtful row %j', (row) => {
    const warnings = [];
    read({ nodes: `${SITES}\n${row}`, onWarning: (line) => warnings.push(line) });
    expect(warnings).toEqual([expect.stringMatching(/^nodes:6: .* is read as a site/)]);
  });

  test('keeps a site that has no link', () => {
    expect(solve(read({ nodes: `${SITES}\nE,9,9` })).status).toBe('infeasible');
  });

  test('is enough alone, with a caveat', () => {
    const caveats = [];
    const onLinksGenerated = (line) => caveats.push(line);
    expect(solve(parseProblem(SITES, { neighbours: 2, onLinksGenerated })).cost).toBe(10);
    expect(caveats).toEqual([expect.stringContaining('Optimality is over the 4 generated links')]);
  });

  test.each([
    [SITES.replace('D', 'd'), 'links:4: unknown node "D"; the nearest known is "d"'],
    [`${SITES}\nE,3,4`, 'nodes:6: sites "B" and "E" are at the same place'],
    [`${SITES}\nA,9,9`, 'nodes:6: node "A" is listed twice'],
    [`${SITES}\nE,9,`, 'nodes:6: column "y" is empty'],
    [`${SITES}\nE,,`, 'nodes:6: site "E" needs x and y to forbid crossings'],
    ['id,lat,lon\nA,120,50', 'nodes:2: "lat" is 120, which is out of range'],
    ['id,lat,lont\nA,1,2', 'nodes:1: there is a column "lat", but no "lon"'],
    [undefined, 'links: coordinates are needed to forbid crossings'],
  ])('refuses %j', (nodes, message) => {
    expect(() => read({ nodes, forbidCrossings: true })).toThrow(message);
  });
});

describe('the examples', () => {
  const path = (name) => join(ROOT, 'instances', name);

  test('crossings raise the cost of the wind farm', async () => {
    const nodes = path('wind-farm/sites.csv');
    const problem = await readProblem(path('wind-farm/links.csv'), { nodes });
    expect(solve(problem).cost).toBe(12462);
    expect(solve(problem, { forbidCrossings: true }).cost).toBe(13478);
  });

  test('the pipeline takes one operator and pays one penalty', async () => {
    const conflicts = path('pipeline/conflicts.csv');
    const result = solve(await readProblem(path('pipeline/links.csv'), { conflicts }));
    expect(result).toMatchObject({ cost: 162, penalties: [{ edges: ['N1', 'N3'], penalty: 4 }] });
  });
});

describeWithFarms('real wind farms', () => {
  test.each([
    ['ormonde', 2183, 7033],
    ['walney-1', 3039, 11975],
    ['horns-rev-1', 3629, 16399],
    ['thanet', 3622, 22541],
    ['london-array', 4893, 42251],
  ])('%s has %i crossings and the optimum %i', async (farm, crossings, cost) => {
    const [links, nodes] = ['links', 'sites'].map((kind) => join(FARMS, `${farm}-${kind}.csv`));
    const problem = await readProblem(links, { nodes, forbidCrossings: true });
    expect(problem.conflicts).toHaveLength(crossings);
    expect(solve(problem)).toMatchObject({ status: 'optimal', cost });
  });
});
