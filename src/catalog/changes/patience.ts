/** What is waiting to be logged. */
export interface Unsettled {
  /** How many pages are missing, how many the log has, and about how many the folder has now. */
  missing: number;
  living: number;
  present: number;
  /** How many pages have been read since the log was last written. */
  seen: number;
  /** Whether a missing page has come back in that time. */
  hasReturn: boolean;
  /** Whether the folder has had no page at some moment of it. */
  wasEmptied: boolean;
  /** The most pages that the disk lacked at once in it. Those that are only withheld or renamed do not count. */
  mostAbsent: number;
}

/**
 * What a replacement under way has yet to bring back: `assets` when every page is back, `part` when only a part of the
 * site is being replaced, and else `most` of the site or the `rest` of it.
 */
export type ReplacedExtent = 'nothing' | 'assets' | 'part' | 'most' | 'rest';

const AFTER_AN_EDIT_MS = 500;
const AFTER_A_DELETION_MS = 2000;
const IN_A_REBUILD_MS = 6000;
/** A generator builds one language after another, and writes nothing in between. */
const BETWEEN_BUILDS_MS = 45_000;
const AFTER_A_CLEARING_MS = 120_000;
/** More than one person saves at once. */
const MANY_PAGES = 10;
const FEWEST_IN_A_CLEARING = 3;

/** Whether a generator seems to have emptied the folder, and to have written little more than its assets so far. */
export function isCleared({ missing, living, present, wasEmptied }: Unsettled): boolean {
  return missing >= FEWEST_IN_A_CLEARING && wasEmptied && present <= living / 10;
}

/** Whether so many pages have gone at once that a program is likelier to be replacing them than a person deleting them. */
export function isReplacement({ mostAbsent, missing, living, wasEmptied }: Unsettled): boolean {
  const isLargeShare = mostAbsent >= FEWEST_IN_A_CLEARING && mostAbsent > living / 2;
  return mostAbsent >= MANY_PAGES || isLargeShare || (wasEmptied && missing >= FEWEST_IN_A_CLEARING);
}

/** How long no page must change before what was seen is logged. The more it looks like a rebuild, the longer. */
export function choosePatience(unsettled: Unsettled): number {
  const { missing, living, present, seen, hasReturn, wasEmptied } = unsettled;
  if (isCleared(unsettled)) return AFTER_A_CLEARING_MS;
  if (wasEmptied && missing >= MANY_PAGES && present <= living * 0.75) return BETWEEN_BUILDS_MS;
  if (missing > 0 && (hasReturn || isReplacement(unsettled) || (missing > 1 && missing > living / 2)))
    return IN_A_REBUILD_MS;
  return missing > 0 || seen > MANY_PAGES ? AFTER_A_DELETION_MS : AFTER_AN_EDIT_MS;
}
