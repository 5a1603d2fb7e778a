import type { PageSummary } from '../../site/pages/page.ts';
import { fold } from '../../store/pages/keys.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import { MARKS, type OutlineEntry } from './page-text.ts';
import { splitParts, splitWords, toToken, toTokens } from './words.ts';

export interface SectionLink {
  title: string;
  /** Null for a heading that has no id. */
  anchor: string | null;
  /** What `?section=` takes for this section alone. */
  name: string;
}

export interface Suggestion {
  summary: PageSummary;
  section: SectionLink | null;
}

const MOST_READ = 30;
const MOST_WORDS = 8;
// With fewer letters, nearly every page has a section that fits.
const SHORTEST_FOR_SECTIONS = 3;
const MOST_SECTIONS_OF_A_PAGE = 2;

/** A section's anchor, or its title if an earlier section has that anchor. A repeated title is numbered: `Notes~2`. */
function nameSection(outline: OutlineEntry[], section: number): string {
  const [title, anchor] = outline[section] ?? [];
  const earlier = outline.slice(0, section);
  if (anchor && !earlier.some(([, other]) => other === anchor)) return anchor;
  const repeats = earlier.filter(([other]) => other?.toLowerCase() === title?.toLowerCase()).length;
  return repeats === 0 ? `${title}` : `${title}~${repeats + 1}`;
}

/** Null where the section is the top of the page, so that the page's own address serves as well. */
export function toSectionLink(
  outline: OutlineEntry[],
  section: number,
  summary: PageSummary,
): SectionLink | null {
  const [title, anchor] = outline[section] ?? [];
  if (!title) return null;
  const isFirst = outline.findIndex(([other]) => other) === section;
  const isPageTitle = isFirst && [summary.title, summary.shortTitle].includes(title);
  return isPageTitle ? null : { title, anchor: anchor ?? null, name: nameSection(outline, section) };
}

/** From 0, for a title that lacks a word, to 2, for the very title. The last word need only be begun. */
function measureTitle(title: string, typed: string[]): number {
  const last = typed.at(-1) ?? '';
  if (!fold(title).includes(last)) return 0;
  const words = splitWords(title);
  const tokens = words.map(toToken);
  const all = [...tokens, ...words.flatMap(splitParts).map(toToken)];
  const hasAll = typed.every((word) => all.some((token) => token.startsWith(word)));
  if (!hasAll) return 0;
  const [whole, start] = [tokens.join(' ').replace(/^[\d ]+(?=\D)/, ''), typed.join(' ')];
  return Number(whole.startsWith(start)) + Math.min(1, start.length / whole.length);
}

/** Pages and sections whose titles fit a query that is still being typed, best first. */
export async function findSuggestions(
  index: SearchIndex,
  { text, language, limit }: { text: string; language: string; limit: number },
  pickAmongKin: (rows: number[]) => Uint32Array,
): Promise<Suggestion[]> {
  const typed = toTokens(text).slice(0, MOST_WORDS);
  if (typed.length === 0) return [];
  const findMarked = (mark: string, { isPrefix }: { isPrefix: boolean }): Promise<number[]> => {
    const required = typed.map((token, place) => [
      { tokens: [mark + token], isPrefix: isPrefix && place === typed.length - 1 },
    ]);
    return index.find({ required }, {}, MOST_READ);
  };
  const rows = await index.findByTitleStart(text, MOST_READ);
  if (rows.length < limit) rows.push(...(await findMarked(MARKS.title, { isPrefix: true })));
  if (rows.length < limit && (text.length >= SHORTEST_FOR_SECTIONS || /\P{ASCII}/u.test(text)))
    rows.push(
      ...(await findMarked(MARKS.named, { isPrefix: false })),
      ...(await findMarked(MARKS.named, { isPrefix: true })),
    );

  const byPage = new Map<string, { n: number; found: (Suggestion & { fit: number })[] }>();
  for (const stored of await index.read([...new Set(rows)], ['outline'])) {
    const summary = JSON.parse(stored.summary) as PageSummary;
    const outline = JSON.parse(stored.outline) as OutlineEntry[];
    const sections = outline.flatMap(([title], place) => {
      const fit = title ? measureTitle(title, typed) : 0;
      const section = fit > 0 && toSectionLink(outline, place, summary);
      return section ? { summary, section, fit } : [];
    });
    const titleFit = measureTitle(summary.shortTitle, typed);
    const found = [
      ...(titleFit > 0 ? [{ summary, section: null, fit: titleFit + 1 }] : []),
      ...sections.sort((a, b) => b.fit - a.fit).slice(0, MOST_SECTIONS_OF_A_PAGE),
    ];
    if (found.length > 0 && (!byPage.has(summary.id) || summary.language === language))
      byPage.set(summary.id, { n: stored.n, found });
  }
  const shown = pickAmongKin([...byPage.values()].map(({ n }) => n));
  return [...byPage.values()]
    .flatMap(({ n, found }) => (shown.includes(n) ? found : []))
    .sort((a, b) => b.fit - a.fit)
    .slice(0, limit);
}
