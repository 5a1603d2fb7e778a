/** What decides the place of a page or a folder among the others of its folder. */
export interface Placing {
  name: string;
  weight?: number;
  /** ISO 8601. */
  date?: string;
}

/** The names that a folder's pages link to, in the order of the first link to each. */
export interface LinkedNames {
  bySummary: string[];
  /** Those in the home's lists and tables. */
  byHomeLists: string[];
  byHome: string[];
}

// Four digits are more often a year.
const NUMBERED = /^\d{1,3}(?!\d)/;
const DATED = /^(?:19|20)\d\d(?:-\d\d-\d\d|$)/;
const LONGEST_NUMBER = 16;

/** Sorts `2-x` before `10-y`, whatever the case and the accents. A collator takes many times as long. */
function toNaturalKey(name: string): string {
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/\d+/g, (digits) => digits.padStart(LONGEST_NUMBER, '0'));
}

function compare<Value extends string | number>(a: Value, b: Value): number {
  return Number(a > b) - Number(a < b);
}

/** Newest first, after what has no date. */
function compareDates(a: string | undefined, b: string | undefined): number {
  return a && b ? compare(b, a) : Number(Boolean(a)) - Number(Boolean(b));
}

/**
 * By weight, then by the links of a summary or of the home, then by date, then by name. The home's links and the dates
 * count only if they cover half of the folder, since a passing link or one dated page says nothing of its order.
 */
export function putInOrder<Item extends Placing>(items: readonly Item[], linked: LinkedNames): Item[] {
  const isHalf = (test: (item: Item) => unknown): boolean => items.filter(test).length * 2 >= items.length;
  const toPlaces = (names: string[]): Map<string, number> => new Map(names.map((name, at) => [name, at]));
  const dateOf = ({ name, date }: Item): string | undefined => date ?? DATED.exec(name)?.[0];
  // Whoever numbers the files has chosen their order.
  const isNumbered = isHalf(({ name }) => NUMBERED.test(name));
  const byHome = isNumbered ? [] : [linked.byHomeLists, linked.byHome].map(toPlaces);
  const places =
    linked.bySummary.length > 0
      ? toPlaces(linked.bySummary)
      : byHome.find((some) => some.size > 0 && isHalf(({ name }) => some.has(name)));
  const isDated = !isNumbered && isHalf(dateOf);
  return items
    .map((item) => ({
      item,
      weight: item.weight ?? Infinity,
      place: places?.get(item.name) ?? Infinity,
      date: isDated ? dateOf(item) : undefined,
      key: toNaturalKey(item.name),
    }))
    .sort(
      (a, b) =>
        compare(a.weight, b.weight) ||
        compare(a.place, b.place) ||
        compareDates(a.date, b.date) ||
        compare(a.key, b.key),
    )
    .map(({ item }) => item);
}
