// What the command line must know at its start, without loading the code that draws.

export const TABLE_NAMES = [
  'lower-bounds',
  'upper-bounds',
  'times',
  'instances',
  'methods',
  'families',
  'summary',
] as const;

export type TableName = (typeof TABLE_NAMES)[number];

export const FORMATS = ['table', 'csv', 'json', 'markdown', 'latex'] as const;

export type Format = (typeof FORMATS)[number];
