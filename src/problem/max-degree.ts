import type { Instance } from './instance.js';
import { checkNumber, type NumberOption } from './options.js';
import type { Problem, ProblemNode } from './types.js';

export const MAX_DEGREE_OPTION: NumberOption = {
  help: 'At most this many tree edges meet at a node that has no limit of its own',
  least: 0,
  most: Infinity,
  whole: true,
};

/** A copy of a validated problem in which every node without its own `maxDegree` has this one. */
export function withMaxDegree<P extends Problem>(
  problem: P,
  { nodeIndex }: Pick<Instance, 'nodeIndex'>,
  maxDegree: number,
): P {
  checkNumber(maxDegree, MAX_DEGREE_OPTION, 'maxDegree');
  if (maxDegree === Infinity) return problem;
  const listed = Array.isArray(problem.nodes) ? problem.nodes : nodeIndex.names;
  const nodes = listed.map((node): ProblemNode => {
    if (typeof node !== 'object') return { id: node, maxDegree };
    return node.maxDegree === undefined ? { ...node, maxDegree } : node;
  });
  return { ...problem, nodes };
}
