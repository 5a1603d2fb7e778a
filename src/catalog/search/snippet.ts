import type { Term } from './terms.ts';
import { locateWords, splitParts, toToken } from './words.ts';

/** Plain text. A view marks the ranges, so a page's own text never becomes markup. */
export interface Snippet {
  snippet: string;
  highlights: { start: number; end: number }[];
}

const LENGTH = 220;
const LEAD = 60;
// A word in plain lower case is its own token, and has no parts to split off.
const PLAIN_WORD = /^[a-z]{1,100}$/;

/** The part of a text around a position, cut at spaces where there are any. */
function excerpt(text: string, around: number): string {
  const from = Math.max(0, around - LEAD);
  const space = text.slice(from, around).indexOf(' ');
  const start = from === 0 ? 0 : from + space + 1;
  const whole = text.slice(start, start + LENGTH);
  const isCut = start + LENGTH < text.length;
  const end = isCut && whole.lastIndexOf(' ') > LENGTH / 2 ? whole.lastIndexOf(' ') : LENGTH;
  return `${start > 0 ? '… ' : ''}${whole.slice(0, end)}${isCut ? ' …' : ''}`.replace(/\p{Cs}/gu, '');
}

function fitsTerm(token: string, { forms, isPrefix, token: typed }: Term): boolean {
  return forms.includes(token) || (isPrefix && token.startsWith(typed));
}

function findHighlights(text: string, phrases: Term[][]): Snippet['highlights'] {
  const words = Array.from(locateWords(text), ({ 0: written, index }) => ({
    tokens: PLAIN_WORD.test(written) ? [written] : [written, ...splitParts(written)].map(toToken),
    start: index,
    end: index + written.length,
  }));
  const highlights: Snippet['highlights'] = [];
  for (const [at, { start }] of words.entries()) {
    for (const terms of phrases) {
      if (!terms.every((term, place) => words[at + place]?.tokens.some((token) => fitsTerm(token, term))))
        continue;
      const end = words[at + terms.length - 1]?.end ?? start;
      const previous = highlights.at(-1);
      if (previous && start <= previous.end) previous.end = Math.max(previous.end, end);
      else highlights.push({ start, end });
    }
  }
  return highlights;
}

function findPlace(text: string, wordsBefore: number | undefined, phrases: Term[][]): number {
  // The term may be a part of a longer word.
  if (wordsBefore === undefined) return Math.max(0, text.toLowerCase().indexOf(phrases[0]?.[0]?.token ?? ''));
  let count = 0;
  for (const { index } of locateWords(text)) if (count++ === wordsBefore) return index;
  return 0;
}

/** The passage of a text that starts a little before a word, with the query's words and phrases marked. */
export function makeSnippet(text: string, wordsBefore: number | undefined, phrases: Term[][]): Snippet {
  const snippet = excerpt(text, findPlace(text, wordsBefore, phrases));
  return { snippet, highlights: findHighlights(snippet, phrases) };
}
