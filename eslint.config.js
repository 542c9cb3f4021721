import js from '@eslint/js';
import tseslint from 'typescript-eslint';

/** The folders of src, each with those that it may import, besides all that they may import. */
const IMPORTS = {
  cli: ['playground'],
  playground: ['tools'],
  tools: ['report'],
  report: ['files', 'threads'],
  files: ['solver'],
  threads: ['files'],
  solver: ['prover'],
  prover: ['search'],
  search: ['bounds', 'heuristics', 'presolve'],
  bounds: ['core'],
  heuristics: ['core'],
  presolve: ['core'],
  core: ['checker', 'formats', 'milp', 'generate'],
  checker: ['problem'],
  formats: ['geometry'],
  milp: ['geometry'],
  generate: ['graph'],
  geometry: ['graph'],
  graph: ['problem'],
  problem: [],
};

/** Only these may use Node; all that `mstc` exports must run in a browser. */
const NODE_USERS = ['cli', 'files', 'threads', 'tools'];

const below = (folder) => IMPORTS[folder].flatMap((lower) => [lower, ...below(lower)]);

function layerRules(folder) {
  const allowed = new Set([folder, ...below(folder)]);
  const forbidden = Object.keys(IMPORTS).filter((other) => !allowed.has(other));
  // A selector cannot hold a slash.
  const patterns = forbidden.length === 0 ? [] : [`^(\\.\\.\\x2f)+(${forbidden.join('|')})\\x2f`];
  const usesNode = NODE_USERS.includes(folder);
  if (!usesNode) patterns.push('^node:');
  const restrictions = patterns.map((pattern) => ({
    selector: `[source.value=/${pattern}/]`,
    message: `src/${folder} may not import this: see docs/architecture.md.`,
  }));
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-syntax': ['error', ...restrictions],
      'no-restricted-globals': ['error', ...(usesNode ? [] : ['process', 'Buffer'])],
    },
  };
}

export default tseslint.config(
  { ignores: ['dist', 'build', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  {
    files: ['src/**', 'bench/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  ...Object.keys(IMPORTS).map(layerRules),
);
