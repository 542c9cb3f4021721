/** What each column may be called. Where a table has several such columns, the first name wins. */
export type Layout = Readonly<Record<string, readonly string[]>>;

const words = (text: string): string[] => text.split(' ');

const withSuffixes = (stems: string, suffixes: string): string[] =>
  words(stems).flatMap((stem) => words(suffixes).map((suffix) => stem + suffix));

export const LINK_COLUMNS = {
  from: words('from source src start origin u node1 nodea site1 sitea').concat(
    withSuffixes('from source start', 'node site id'),
  ),
  to: words('to target dst dest destination end v node2 nodeb site2 siteb').concat(
    withSuffixes('to target end', 'node site id'),
  ),
  cost: words('cost costs weight price length distance'),
  id: words('id edge link edgeid linkid cableid'),
  tags: words('tags tag'),
  required: words('required mandatory'),
} as const;

export const SITE_COLUMNS = {
  id: words('id name site node label turbine siteid nodeid turbineid sitename'),
  x: words('x easting'),
  y: words('y northing'),
  lat: words('lat latitude'),
  lon: words('lon longitude long lng'),
  maxDegree: words('maxdegree'),
} as const;

export const CONFLICT_COLUMNS = {
  edge1: withSuffixes('edge link id e cable', '1 a'),
  edge2: withSuffixes('edge link id e cable', '2 b'),
  from1: withSuffixes('from source u', '1 a'),
  to1: withSuffixes('to target v', '1 a'),
  from2: withSuffixes('from source u', '2 b'),
  to2: withSuffixes('to target v', '2 b'),
  tag1: withSuffixes('tag', '1 a'),
  tag2: withSuffixes('tag', '2 b'),
  penalty: words('penalty cost price weight'),
  atMost: words('atmost'),
} as const;

/** Columns whose heading may end in a unit without brackets, as in `length_m`. */
const MEASURES: readonly string[] = ['cost', 'penalty', 'x', 'y', 'lat', 'lon'];

/** Only these may follow: `cost per km` and `cost centre` are not the cost. */
const UNIT = /^(in|k?m|ft|mi|deg|degrees|dd|wgs84|utm|coord|coordinate|[km]?(eur|usd|gbp|dkk))$/;

const BRACKETED = /\(.*?\)|\[.*?\]/gs;
const NOT_A_WORD = /[^\p{L}\p{N}]+/u;

function wordsOf(heading: string): string[] {
  const plain = heading.normalize('NFKC').toLowerCase().replace(BRACKETED, ' ');
  return plain.split(NOT_A_WORD).filter((word) => word !== '');
}

/** A heading without case, spacing, punctuation or a unit in brackets. */
export function headingKey(heading: string): string {
  return wordsOf(heading).join('');
}

/** The columns that fit a role best. More than one means that the header is ambiguous. */
export function columnsFor(header: readonly string[], layout: Layout, role: string): number[] {
  const names = layout[role];
  const ranks = header.map((heading) => {
    const parts = wordsOf(heading);
    const whole = names.indexOf(parts.join(''));
    if (whole >= 0) return whole === 0 ? 0 : 2;
    const endsInUnit = MEASURES.includes(role) && parts.slice(1).every((part) => UNIT.test(part));
    const stem = endsInUnit ? names.indexOf(parts[0]) : -1;
    if (stem >= 0) return stem === 0 ? 1 : 3;
    return Infinity;
  });
  const best = ranks.reduce((least, rank) => Math.min(least, rank), Infinity);
  return best === Infinity ? [] : ranks.flatMap((rank, column) => (rank === best ? [column] : []));
}

export function hasColumns(
  header: readonly string[],
  layout: Layout,
  roles: readonly string[],
): boolean {
  return roles.every((role) => columnsFor(header, layout, role).length > 0);
}
