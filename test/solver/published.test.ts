import { expect, test } from '@jest/globals';
import { profileBounds, solve } from '../../src/index.js';
import { publishedFigures } from '../../src/tools/published/lookup.js';
import { readProblem } from '../../src/files/read.js';
import { findInstances } from '../../src/tools/compare/instance-folder.js';
import { describeWithInstances, INSTANCES } from '../support/data.js';

describeWithInstances('the 25-node benchmark instances', () => {
  test('have their published optima, and a bound on pairs within 0.1% of HDA', async () => {
    const found = await findInstances(INSTANCES, () => {});
    const files = found.filter(({ name }) => name.startsWith('CMST_25_'));
    expect(files).toHaveLength(45);
    for (const { path } of files) {
      const problem = await readProblem(path);
      const { bestCost, methods } = publishedFigures(problem);
      expect(solve(problem)).toMatchObject({ status: 'optimal', cost: bestCost });
      const [pairs] = profileBounds(problem, { methods: ['pairs'] }).lowerBounds;
      expect(pairs.value).toBeGreaterThanOrEqual(0.999 * methods.hda.lowerBound);
    }
  });
});
