import { readFile } from 'node:fs/promises';
import { defineCommand } from '../command.js';
import { JSON_FLAG, textFlag } from '../options.js';
import { printJson, printLines } from '../terminal.js';

export const playgroundCommand = defineCommand({
  command: 'playground',
  describe: 'Write one page that solves in the browser, with no server',
  builder: (yargs) =>
    yargs.options({
      output: { ...textFlag('The file to write'), demandOption: true },
      json: JSON_FLAG,
    }),
  handler: async ({ output, json }) => {
    const { checkWritable, writeAtomically } = await import('../../files/write.js');

    await checkWritable(output, []);
    // scripts/bundle-playground.js makes it.
    const page = await readFile(
      new URL('../../playground/playground.html', import.meta.url),
      'utf8',
    );
    await writeAtomically(output, page);
    if (json) printJson({ output, bytes: Buffer.byteLength(page) });
    else printLines([`Wrote ${output}: open it in a browser.`]);
  },
});
