import { expect, test } from '@jest/globals';
import { Relaxation } from '../../src/bounds/relaxation.js';
import { RootAscent } from '../../src/bounds/root-ascent.js';
import { Board } from '../../src/core/board.js';
import { buildModel } from '../../src/core/build-model.js';
import { runToEnd } from '../../src/core/steps.js';
import { generateProblem } from '../../src/generate/generate.js';
import { compile } from '../../src/problem/compile.js';
import { NodeCodec, renumberSaved } from '../../src/search/node-codec.js';
import { rootNode } from '../../src/search/open-nodes.js';
import { packNodes, unpackNodes } from '../../src/search/packed-nodes.js';
import { resolveOptions } from '../../src/solver/options.js';

const { model } = buildModel(compile(generateProblem({ nodes: 40, edges: 300, conflicts: 3000 })));
const fresh = () => new Relaxation(new Board(model), resolveOptions({}).enabled);
const freeEdges = ({ subproblem }) => [...subproblem.modelEdge.subarray(0, subproblem.m)];

const saved = fresh();
saved.subproblem.reset(new Uint8Array(model.m));
saved.subproblem.include(200);
saved.settle();
const ascent = new RootAscent(saved, 5);
for (let round = 0; round < 8; round++) runToEnd(ascent.round());
const bytes = new NodeCodec(saved.lagrangian).save();

function loaded(from) {
  const relaxation = fresh();
  new NodeCodec(relaxation.lagrangian).load(from);
  relaxation.settle();
  return relaxation;
}

test('a node comes back with its edges, rows and nearly its bound', () => {
  const copy = loaded(bytes);
  expect(freeEdges(copy)).toEqual(freeEdges(saved));
  expect([copy.subproblem.chosenCount, copy.subproblem.chosen[0]]).toEqual([1, 200]);
  expect(copy.lagrangian.rows.count).toBeGreaterThan(10);
  expect(copy.lagrangian.best).toBeCloseTo(saved.lagrangian.best, 1);
});

test('renumbered for another presolve, it keeps the edges that are left', () => {
  const gone = freeEdges(saved)[3];
  const copy = loaded(
    renumberSaved(
      bytes,
      Int32Array.from(model.cost, (_, e) => (e === gone ? -1 : e)),
      [],
    ),
  );
  expect(freeEdges(copy)).toEqual(freeEdges(saved).filter((e) => e !== gone));
  expect([copy.subproblem.chosen[0], copy.lagrangian.rows.count]).toEqual([200, 0]);
});

test('packed nodes come back, siblings with one parent, also from joined blocks', () => {
  const warmStart = Uint8Array.of(7);
  const nodes = [
    { bound: 1.5, parent: bytes, decision: [3], warmStart },
    { bound: 1.5, parent: bytes, decision: [~3, ~70_000], warmStart },
    rootNode(),
  ];
  const back = unpackNodes(
    Uint8Array.from([...packNodes(nodes.slice(0, 2)), ...packNodes(nodes.slice(2))]),
  );
  expect(back).toEqual(nodes);
  expect(back[0].parent).toBe(back[1].parent);
});
