// Makes the playground from dist, so that an installed mstc needs no bundler to write it.

import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesOf } from './bundle-solve.js';

const FOLDER = 'dist/playground';

/** The page opens with the first. */
const EXAMPLES = [
  { title: 'Wind farm', folder: 'wind-farm', tables: ['links', 'sites'], forbidCrossings: true },
  { title: 'Pipeline', folder: 'pipeline', tables: ['links', 'sites', 'conflicts'] },
];

export async function bundlePlayground() {
  const { outputFiles, metafile } = await build({
    entryPoints: [`${FOLDER}/main.js`],
    bundle: true,
    target: 'es2022',
    minify: true,
    alias: { domino: `./${FOLDER}/native-dom.js` },
    metafile: true,
    write: false,
  });
  const examples = EXAMPLES.map(({ folder, tables, ...example }) => ({
    ...example,
    files: tables.map((table) => ({
      name: `${table}.csv`,
      text: readFileSync(`instances/${folder}/${table}.csv`, 'utf8'),
    })),
  }));
  const licences = licencesOf(Object.keys(metafile.inputs));
  const { playgroundPage } = await import(`../${FOLDER}/page.js`);
  writeFileSync(
    `${FOLDER}/playground.html`,
    await playgroundPage(outputFiles[0].text, examples, licences),
  );
}
