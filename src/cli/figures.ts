// Numbers as the terminal shows them. A missing one is a dash.

/** Enough digits to tell bounds apart, and few enough to hide rounding noise. */
const SHOWN_DIGITS = 10;

export function formatCount(count: number): string {
  // toLocaleString would load the locale's data, which takes longer than a small solve.
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Such as `1 node` or `2,500 nodes`. */
export function formatCountOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatCost(cost: number | null): string {
  if (cost === null) return '-';
  return String(Number.isInteger(cost) ? cost : Number(cost.toPrecision(SHOWN_DIGITS)));
}

/** A gap that is not closed never shows as 0. */
export function formatGap(gap: number | null): string {
  if (gap === null || !Number.isFinite(gap)) return '-';
  const percent = (100 * gap).toFixed(2);
  return gap > 0 && Number(percent) === 0 ? '<0.01%' : `${percent}%`;
}
