// Tables 1 and 2 of Montemanni and Smith (2025), as instances/published.csv holds them.

export const SOURCE =
  'Montemanni and Smith, Algorithms 18(8):526, 2025, doi 10.3390/a18080526, tables 1 and 2';

export const TIMES_CAVEAT =
  'Published times come from other machines: their authors normalised them to an Intel i7-3770, ' +
  'with a limit of 5010 s.';

export const PUBLISHED_STATUSES = ['optimal', 'infeasible', 'open', 'no-tree-known'] as const;

export type PublishedStatus = (typeof PUBLISHED_STATUSES)[number];

export const FAMILY_LABELS: Record<string, string> = {
  zkp1: 'ZKP type 1',
  zkp2: 'ZKP type 2',
  ccpr: 'CCPR',
};

export interface PublishedMethod {
  id: string;
  label: string;
  /** The columns of published.csv that hold its figures. */
  columns: Partial<Record<Measure, string>>;
}

export type Measure = 'lowerBound' | 'cost' | 'seconds';

export const METHODS: readonly PublishedMethod[] = [
  { id: 'milp', label: 'MILP', columns: { cost: 'milp_ub' } },
  { id: 'lb-mst', label: 'LB-MST', columns: { lowerBound: 'lb_mst' } },
  { id: 'lb-mi', label: 'LB-MI', columns: { lowerBound: 'lb_mi' } },
  { id: 'hda', label: 'HDA', columns: { lowerBound: 'hda_lb', seconds: 'hda_s' } },
  { id: 'hda-plus', label: 'HDA+', columns: { cost: 'hdaplus_ub', seconds: 'hdaplus_s' } },
  { id: 'mega', label: 'MEGA', columns: { cost: 'mega_ub', seconds: 'mega_s' } },
  { id: 'bc-samer', label: 'BC-SU', columns: { lowerBound: 'bc_samer_lb', cost: 'bc_samer_ub' } },
  { id: 'bc', label: 'BC', columns: { lowerBound: 'bc_lb', cost: 'bc_ub', seconds: 'bc_s' } },
  {
    id: 'cp-sat',
    label: 'CP-SAT',
    columns: { lowerBound: 'cpsat_lb', cost: 'cpsat_ub', seconds: 'cpsat_s' },
  },
];

/** What one method reached on one instance. Null where it gave no figure. */
export interface Figures extends Record<Measure, number | null> {
  /** It proved that there is no tree. */
  infeasible: boolean;
}

export interface PublishedRow {
  instance: string;
  family: string;
  status: PublishedStatus;
  /** The best of all methods; the bound is rounded up. */
  bestLowerBound: number | null;
  bestCost: number | null;
  /** By the method's id. */
  methods: Record<string, Figures>;
}

export function publishedRow(cells: Record<string, string>): PublishedRow {
  const number = (column?: string): number | null => {
    const value = Number.parseFloat(column === undefined ? '' : cells[column]);
    return Number.isNaN(value) ? null : value;
  };
  const methods: Record<string, Figures> = {};
  for (const { id, columns } of METHODS) {
    methods[id] = {
      lowerBound: number(columns.lowerBound),
      cost: number(columns.cost),
      seconds: number(columns.seconds),
      infeasible: Object.values(columns).some((column) => cells[column] === 'infeasible'),
    };
  }
  return {
    instance: cells.instance,
    family: cells.family,
    status: cells.status as PublishedStatus,
    bestLowerBound: number('best_lb'),
    bestCost: number('best_ub'),
    methods,
  };
}

/** Whether a published method closed its instance. Benchmark costs are whole numbers. */
export function isClosed({ infeasible, lowerBound, cost }: Figures): boolean {
  return infeasible || (lowerBound !== null && cost !== null && Math.ceil(lowerBound) >= cost);
}

/** The paper's Dev% of a lower bound. Below 0 is an improvement. */
export function lowerDeviation(value: number | null, row: PublishedRow): number | null {
  const best = row.bestLowerBound;
  return value === null || best === null ? null : (100 * (best - value)) / best;
}

/** The paper's Dev% of a tree's cost. Below 0 is an improvement. */
export function upperDeviation(value: number | null, row: PublishedRow): number | null {
  const best = row.bestCost;
  return value === null || best === null ? null : (100 * (value - best)) / best;
}
