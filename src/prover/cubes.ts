import type { Cube } from './claim.js';
import type { Writer } from './writer.js';

/**
 * Writes the branches that lead to these cubes, which are paths of one tree, and defers each leaf
 * under its path as its name. All paths begin with `path`, which the proof has taken already. Returns
 * the leaves that are not among the cubes.
 */
export function deferCubes(writer: Writer, cubes: readonly Cube[], path: Cube = []): Cube[] {
  const depth = path.length;
  if (cubes.length === 0 || cubes.some((cube) => cube.length === depth)) {
    if (cubes.length > 1) throw new Error('one cube lies within another');
    writer.line('defer', path);
    return cubes.length === 0 ? [path] : [];
  }
  const literal = cubes[0][depth];
  const [first, second] = [literal, ~literal].map((l) => cubes.filter((cube) => cube[depth] === l));
  if (first.length + second.length < cubes.length) throw new Error('the cubes are not of one tree');
  writer.assume([literal]);
  const leftOver = deferCubes(writer, first, [...path, literal]);
  writer.line('refuted');
  return leftOver.concat(deferCubes(writer, second, [...path, ~literal]));
}
