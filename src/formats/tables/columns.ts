// What each column, attribute or property may be called. Names have no case, spacing or punctuation.

export interface Role {
  /** Where a table has several such columns, the first name wins. */
  names: readonly string[];
  /** Headings that are taken only if there is none of those names. */
  loose?: RegExp;
  /** Its heading may end in a unit without brackets, as in `length_m`. */
  isMeasure?: boolean;
}

export type Layout = Readonly<Record<string, Role>>;

const words = (text: string): string[] => text.split(' ').filter(Boolean);
const anyOf = (text: string): string => `(${words(text).join('|')})`;
const whole = (...patterns: string[]): RegExp => new RegExp(`^(${patterns.join('|')})$`);

const withSuffixes = (stems: string, suffixes: string): string[] =>
  words(stems).flatMap((stem) => words(suffixes).map((suffix) => stem + suffix));

const measure = (names: string, ...loose: string[]): Role => ({
  names: words(names),
  loose: whole(...loose),
  isMeasure: true,
});

const SITE = anyOf(
  'node site windturbine turbine wtg wt point station substation bus junction manhole vertex ' +
    'structure asset location place city town building pole tower well platform terminal',
);
const LINK = anyOf('cable link edge route line pipe pipeline segment connection trench path arc');
const NAME = anyOf('id name no nr num number label code ref key');
const GIS_ID = anyOf('fid ogcfid objectid oid gid uid uuid globalid index unnamed0');
const PRICE = anyOf('costs? price capex kosten preis co[uû]t cost[eo] pris prijs koszt kostnad');
const QUALITY = `(${LINK}|installation|installed|construction|build|estimated|est|capital|investment)*`;

/** The loose headings of one end of a link, from its usual words and those that follow a site. */
const endOf = (leading: string, trailing: string, others: string): string =>
  `${anyOf(leading)}${SITE}?${NAME}?|(${SITE}|end)${NAME}?${anyOf(trailing)}${NAME}?|${anyOf(others)}`;

const FROM = endOf(
  'from source src start origin begin upstream',
  'from start 1 a',
  'fnode fbus i tail inputid infid von fra från van desde origen',
);
const TO = endOf(
  'to target dst dest destination end downstream',
  'to end 2 b',
  'tnode tbus j head nearfid nach bis til till naar hasta destino',
);

export const LINK_COLUMNS = {
  from: {
    names: words('from source src start origin u node1 nodea site1 sitea').concat(
      withSuffixes('from source start', 'node site id'),
    ),
    loose: whole(FROM),
  },
  to: {
    names: words('to target dst dest destination end v node2 nodeb site2 siteb').concat(
      withSuffixes('to target end', 'node site id'),
    ),
    loose: whole(TO),
  },
  cost: measure('cost costs weight price length distance', `${QUALITY}(${PRICE}|weight)`),
  length: measure(
    'length distance',
    `(${LINK}|total|shape|st|hub)*(length|leng?|distance|dist|l[äa]e?nge|længde|longueur)`,
    'neardist|k?m',
  ),
  rate: measure('', `${QUALITY}(unit)?(${PRICE}|rate)`, '[km]?(eur|usd|gbp|dkk)|[€$£]'),
  id: { names: words('id edge link edgeid linkid cableid') },
  tags: { names: words('tags tag') },
  required: { names: words('required mandatory') },
} as const satisfies Layout;

/** These match a heading without its unit. */
export const TOTAL_COST = whole(
  `(total|gesamt)${QUALITY}${PRICE}`,
  `${QUALITY}${PRICE}total`,
  `${QUALITY}total${PRICE}`,
);
export const UNIT_COST = new RegExp(`unit(${PRICE}|rate)$`);
export const ANY_COST = new RegExp(`${PRICE}(?!s?(cent|code|type|class|categ|id$|note))|^total$`);

/** Columns that may name the rows, if the other tables use their values; the likelier first. */
export const SPARE_LINK_IDS = [whole(`${LINK}${NAME}?`, NAME), whole(GIS_ID, '')];
export const SPARE_SITE_IDS = [whole(`${SITE}${NAME}?`, NAME), whole(GIS_ID, '')];

const axis = (names: string): string =>
  `(${SITE}|pos|position|coords?|coordinate|utm|gps|geo)*${anyOf(names)}` +
  '(coords?|coordinate|pos|position|koordinate?|utm[0-9]*n?|etrs89)*';

export const SITE_COLUMNS = {
  id: { names: words('id name site node label turbine siteid nodeid turbineid sitename') },
  x: measure('x easting', axis('x e east eastings? rechtswert ostwert')),
  y: measure('y northing', axis('y n north northings? hochwert nordwert')),
  lat: measure('lat latitude', axis('lat latitude? breitengrad')),
  lon: measure('lon longitude long lng', axis('lon long lng longitude? längengrad')),
  maxDegree: { names: words('maxdegree maximumdegree degreelimit maxdeg') },
} as const satisfies Layout;

const member = (stems: string, suffixes: string): Role => ({
  names: withSuffixes(stems, suffixes),
});

/** The k-th link of a conflict, from 1, by its id or by its ends. */
export function memberColumns(k: number): Layout {
  const suffixes = `${k} ${'ab'[k - 1] ?? ''}`;
  return {
    [`edge${k}`]: {
      ...member('edge link id e cable', suffixes),
      loose: whole(`(${LINK}|fid)${NAME}?${anyOf(suffixes)}${NAME}?`),
    },
    [`from${k}`]: member('from source u', suffixes),
    [`to${k}`]: member('to target v', suffixes),
  };
}

export const CONFLICT_COLUMNS: Layout = {
  ...memberColumns(1),
  ...memberColumns(2),
  edges: { names: words('edges links cables') },
  tag1: member('tag', '1 a'),
  tag2: member('tag', '2 b'),
  penalty: measure('penalty cost price weight', `penalties|penalty${PRICE}`),
  atMost: { names: words('atmost') },
};
