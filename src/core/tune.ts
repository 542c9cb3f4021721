/* eslint-disable */
export function T(name: string, value: number): number {
  const given = (globalThis as any).process?.env[name];
  return given === undefined ? value : Number(given);
}
