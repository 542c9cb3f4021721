/** A result without its times, which differ from run to run. */
export function untimed(result) {
  return JSON.parse(JSON.stringify(result, (key, value) => (key === 'seconds' ? 0 : value)));
}
