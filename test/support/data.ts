import { existsSync } from 'node:fs';
import { describe } from '@jest/globals';

function folder(variable) {
  const path = process.env[variable];
  return path && existsSync(path) ? path : undefined;
}

/** The literature's instances and the wind farms are not in the repository. */
export const INSTANCES = folder('MSTC_INSTANCES');
export const FARMS = folder('MSTC_FARMS');

/** `describe`, or a skipped block and a message if what the tests need is not there. */
export function describeIf(available, missing, title, body) {
  if (available) return describe(title, body);
  process.stderr.write(`Skipping "${title}": ${missing}\n`);
  return describe.skip(title, body);
}

export const describeWithInstances = (title, body) =>
  describeIf(INSTANCES, 'set MSTC_INSTANCES to the folder of benchmark instances', title, body);

export const describeWithFarms = (title, body) =>
  describeIf(FARMS, 'set MSTC_FARMS to the folder of wind farms', title, body);
