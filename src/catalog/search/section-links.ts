import type { PageSummary } from '../../site/pages/page.ts';

export type OutlineEntry = [
  title: string | null,
  anchor: string | null,
  isDefinition: 0 | 1,
  linkPercent: number,
];

/** Words of a page that a browser can scroll to. What stands beside them tells them from the same words elsewhere. */
export interface Quotation {
  before?: string;
  words: string;
  after?: string;
}

export interface SectionLink {
  title: string;
  /** The nearest id above it, if there is one. */
  anchor: string | null;
  /** For a place that has no id of its own. */
  quotation?: Quotation;
  /** What `?section=` takes for this section alone. Null for what precedes the first heading. */
  name: string | null;
}

/** A page as the index holds it. `texts` has the text of each entry of the outline. */
export interface OutlinedPage {
  summary: PageSummary;
  outline: OutlineEntry[];
  texts: string[];
}

/** In characters. A match further down than this is off the screen when its section's title is at the top. */
const FAR = 2500;
const MOST_WORDS_AFTER = 8;
/** The outline has no more of a title than this, and then an ellipsis. */
export const LONGEST_TITLE = 160;
const NUMBERING = /^(?:[A-Z]?[\d.]+\s+|(?:class|exception|classmethod|coroutine|static)\s+(?=\S+\())+/;

/** What a section is about: `print(*objects, sep=' ')` is about "print", and `4.2. Loans` about "Loans". */
export function readSectionName(title: string): string {
  const name = title.trim().replace(NUMBERING, '');
  return name.replace(/(?<=.)\s*(?:\(|\s[—–]\s).*/s, '');
}

export function hasOwnAnchor(outline: OutlineEntry[], section: number): boolean {
  const anchor = outline[section]?.[1];
  return Boolean(anchor) && outline.findIndex(([, other]) => other === anchor) === section;
}

/** Whether the page's own address leads to this section as well. */
export function isTop({ summary, outline }: Omit<OutlinedPage, 'texts'>, section: number): boolean {
  const [title] = outline[section] ?? [];
  if (!title) return true;
  const isFirst = outline.findIndex(([other]) => other) === section;
  return isFirst && [summary.title, summary.shortTitle].includes(title);
}

/** A section's anchor, or else its title. A repeated title is numbered: `Notes~2`. */
function nameSection(outline: OutlineEntry[], section: number): string | null {
  const [title = null, anchor = null] = outline[section] ?? [];
  if (hasOwnAnchor(outline, section)) return anchor;
  if (!title) return null;
  const repeats = outline.slice(0, section).filter(([other]) => other?.toLowerCase() === title.toLowerCase());
  // An anchor is looked for first, so a title that is also another section's anchor needs its number.
  const isClear = repeats.length === 0 && !outline.some(([, other]) => other === title);
  return isClear ? title : `${title}~${repeats.length + 1}`;
}

/** A browser stops at the first place that has the words, so a title that was mentioned before needs more. */
function quoteTitle({ outline, texts }: OutlinedPage, section: number): Quotation {
  const title = outline[section]?.[0] ?? '';
  if (title.length > LONGEST_TITLE) return { words: title.replace(/\s\S*$|…$/, '') };
  const written = outline.map(([other], at) => `${other ?? ''} ${texts[at] ?? ''}`.trim());
  const earlier = written.slice(0, section).join(' ').toLowerCase();
  const following = (texts[section] || outline[section + 1]?.[0] || '').split(' ', MOST_WORDS_AFTER);
  // As few as will do, since words that lie in two paragraphs are not found.
  const after: string[] = [];
  for (const word of following)
    if (earlier.includes([title, ...after].join(' ').toLowerCase())) after.push(word);
  return { words: title, after: after.join(' ') || undefined };
}

function quoteText(text: string, at: number): Quotation {
  const start = text.lastIndexOf(' ', at) + 1;
  const before = text.slice(text.lastIndexOf(' ', start - 2) + 1, Math.max(0, start - 1));
  const [words = '', after] = text.slice(start, start + FAR).split(' ', 2);
  // Scripts without spaces have no short words to quote.
  const isShort = [before, words, after ?? ''].every(({ length }) => length <= 60);
  return isShort ? { before, words, after } : { words: text.slice(at, at + 12).replace(/\p{Cs}/gu, '') };
}

/** Where a result leads. `at` is the place in the section's text that matched. Null for the top of the page. */
export function toSectionLink(page: OutlinedPage, section: number, at: number = 0): SectionLink | null {
  const { summary, outline, texts } = page;
  const [title = null, anchor = null] = outline[section] ?? [];
  const name = nameSection(outline, section);
  if (at > FAR && summary.kind !== 'file') {
    const quotation = quoteText(texts[section] ?? '', at);
    if (title && !isTop(page, section)) return { title, anchor, name, quotation };
    const quoted = [quotation.before, quotation.words, quotation.after].filter(Boolean).join(' ');
    return { title: `… ${quoted} …`, anchor: null, name: null, quotation };
  }
  if (!title || isTop(page, section)) return null;
  if (hasOwnAnchor(outline, section)) return { title, anchor, name };
  return { title, anchor, name, quotation: quoteTitle(page, section) };
}
