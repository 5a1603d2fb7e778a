import { locateJoined } from './hyphens.ts';
import { fitsTerm, type Term } from './terms.ts';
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

/** The words of a text that are the query's words and phrases, in order. */
function findMatches(text: string, phrases: Term[][]): Snippet['highlights'] {
  const words = Array.from(locateWords(text), ({ 0: written, index }) => ({
    tokens: PLAIN_WORD.test(written) ? [written] : [written, ...splitParts(written)].map(toToken),
    start: index,
    end: index + written.length,
  }));
  const isWhole = (token: string, terms: Term[]): boolean => terms.every((term) => fitsTerm(token, term));
  const matches: Snippet['highlights'] = [];
  for (const [at, { start, end, tokens }] of words.entries()) {
    for (const terms of phrases) {
      if (terms.every((term, place) => words[at + place]?.tokens.some((token) => fitsTerm(token, term))))
        matches.push({ start, end: words[at + terms.length - 1]?.end ?? end });
      else if (terms.length > 1 && isWhole(tokens[0] ?? '', terms)) matches.push({ start, end });
    }
  }
  for (const { joined, start, end } of locateJoined(text))
    if (phrases.some((terms) => isWhole(toToken(joined), terms))) matches.push({ start, end });
  return matches.sort((a, b) => a.start - b.start);
}

function findHighlights(text: string, phrases: Term[][]): Snippet['highlights'] {
  const highlights: Snippet['highlights'] = [];
  for (const match of findMatches(text, phrases)) {
    const previous = highlights.at(-1);
    if (previous && match.start <= previous.end) previous.end = Math.max(previous.end, match.end);
    else highlights.push(match);
  }
  return highlights;
}

/** The place in a text of the word that has so many before it, or else of the query in another spelling. */
export function findPlace(text: string, wordsBefore: number | undefined, phrases: Term[][]): number {
  if (wordsBefore === undefined) {
    const terms = phrases.flatMap((phrase) => phrase.slice(0, 1));
    const compound = locateJoined(text).find(({ joined }) =>
      terms.some((term) => fitsTerm(toToken(joined), term)),
    );
    // The term may be a part of a longer word.
    return compound?.start ?? Math.max(0, text.toLowerCase().indexOf(terms[0]?.token ?? ''));
  }
  let count = 0;
  for (const { index } of locateWords(text)) if (count++ === wordsBefore) return index;
  return 0;
}

/** The passage of a text that starts a little before a place, with the query's words and phrases marked. */
export function makeSnippet(text: string, place: number, phrases: Term[][]): Snippet {
  const snippet = excerpt(text, place);
  return { snippet, highlights: findHighlights(snippet, phrases) };
}
