import { BREAK, locateLine, type Zone } from './page-text.ts';
import { fitsTerm, type Term } from './terms.ts';

/** A term, found among a page's tokens. `start` is at the space before it. */
export interface Hit {
  term: number;
  start: number;
  end: number;
  /** In the very form that was typed. */
  isExact: boolean;
}

/** A title, a section's text, or one name. */
export interface Passage {
  zone: Zone;
  start: number;
  end: number;
  hits: Hit[];
}

const SPACE = 0x20;
const MOST_HITS_OF_A_TERM = 10_000;
/** The tokens of `4.2.` or `Chapter 4.` before a title, which say nothing of its subject. */
const NUMBERING = /^(?: chapter| [a-z])?(?: \d+)+(?!\S)/;
const SHORTEST_START = 4;
const starts = new WeakMap<Term, string[]>();

/** The few beginnings that all of a term's forms have, so that a page is not gone through for each form. */
function listStarts(term: Term): string[] {
  const known = starts.get(term);
  if (known) return known;
  const found: string[] = [];
  for (const form of [...term.forms, ...term.wholes].sort()) {
    const last = found.at(-1) ?? '';
    let shared = 0;
    while (shared < last.length && last[shared] === form[shared]) shared++;
    if (last && shared >= Math.min(last.length, SHORTEST_START))
      found[found.length - 1] = last.slice(0, shared);
    else found.push(form);
  }
  starts.set(term, found);
  return found;
}

export function findHits(tokens: string, terms: Term[], limit: number = tokens.length): Hit[] {
  const hits: Hit[] = [];
  const searched = tokens.slice(0, limit);
  for (const [place, term] of terms.entries()) {
    const most = hits.length + MOST_HITS_OF_A_TERM;
    for (const start of listStarts(term)) {
      // Searching for the space too would stop at every word.
      let at = searched.indexOf(start);
      for (; at !== -1 && hits.length < most; at = searched.indexOf(start, at + start.length)) {
        if (tokens.charCodeAt(at - 1) !== SPACE) continue;
        let end = at + start.length;
        while (tokens.charCodeAt(end) > SPACE) end++;
        const token = tokens.slice(at, end);
        if (!fitsTerm(token, term)) continue;
        const isExact = term.isPrefix ? token.startsWith(term.token) : token === term.token;
        hits.push({ term: place, start: at - 1, end, isExact });
      }
    }
  }
  return hits.sort((a, b) => a.start - b.start || a.term - b.term);
}

/** By section, the passages that have a term. */
export function findPassages(tokens: string, sections: number, terms: Term[]): Map<number, Passage[]> {
  const found = new Map<number, Passage[]>();
  let line = { number: -1, start: 0, end: -1 };
  let passage: Passage | undefined;
  for (const hit of findHits(tokens, terms, tokens.lastIndexOf('\n'))) {
    if (!passage || hit.start >= passage.end) {
      while (hit.start > line.end)
        line = { number: line.number + 1, start: line.end + 1, end: tokens.indexOf('\n', line.end + 1) };
      const { section, zone } = locateLine(line.number, sections);
      // `co-operative` is there twice, as two words and as one.
      const isWhole = terms[hit.term]?.wholes.includes(tokens.slice(hit.start + 1, hit.end));
      if (zone === 'parts' && isWhole && found.has(section)) continue;
      passage = { zone, start: line.start, end: line.end, hits: [] };
      if (zone === 'title')
        passage.start += NUMBERING.exec(tokens.slice(line.start, hit.start))?.[0].length ?? 0;
      if (zone === 'names' || zone === 'stressed') {
        const text = tokens.slice(line.start, line.end);
        const before = text.lastIndexOf(BREAK, hit.start - line.start);
        passage.start += before === -1 ? 0 : before + BREAK.length;
        passage.end = tokens.indexOf(BREAK, hit.start);
      }
      if (!found.get(section)?.push(passage)) found.set(section, [passage]);
    }
    passage.hits.push(hit);
  }
  return found;
}

export const listHits = (passages: Passage[], ...zones: Zone[]): Hit[] =>
  passages.flatMap(({ zone, hits }) => (zones.includes(zone) ? hits : []));

/** How much of the query is among these hits, from 0 to 1. Another form of a word counts for less. */
export function measureCoverage(hits: Hit[], terms: Term[]): number {
  const best = terms.map(() => 0);
  for (const { term, isExact } of hits) best[term] = Math.max(best[term] ?? 0, isExact ? 1 : 0.8);
  return terms.reduce((sum, { weight }, term) => sum + weight * (best[term] ?? 0), 0);
}

/** How well a short passage names what is asked for: it has all the words, and little else. */
export function measureFit({ start, end, hits }: Omit<Passage, 'zone'>, terms: Term[]): number {
  const distinct = new Map(hits.map((hit) => [hit.term, hit.end - hit.start]));
  const length = [...distinct.values()].reduce((sum, each) => sum + each, 0);
  return measureCoverage(hits, terms) ** 2 * Math.sqrt(Math.min(1, length / (end - start)));
}

export function findBestFit(passages: Passage[], zone: Zone, terms: Term[]): number {
  let best = 0;
  for (const each of passages) if (each.zone === zone) best = Math.max(best, measureFit(each, terms));
  return best;
}

/** How often the terms follow one another as they were typed. */
export function countPhrases(hits: Hit[], length: number): number {
  let count = 0;
  let runs: Hit[] = [];
  for (const hit of hits) {
    runs = runs.filter(({ end }) => end >= hit.start);
    if (hit.term > 0 && !runs.some(({ term, end }) => term === hit.term - 1 && end === hit.start)) continue;
    if (hit.term === length - 1) count++;
    else runs.push(hit);
  }
  return count;
}

/** The stretch that has most of the query in the least room, and how good it is, from 0 to 1. */
export function findClosest(hits: Hit[], terms: Term[]): { start: number; nearness: number } {
  const HALF_AT = 40;
  const last: (Hit | undefined)[] = terms.map(() => undefined);
  let best = { start: hits[0]?.start ?? 0, nearness: 0 };
  for (const hit of hits) {
    last[hit.term] = hit;
    let [start, nearness] = [hit.start, 0];
    for (const other of last) {
      if (!other) continue;
      const gap = Math.max(0, hit.start - other.end);
      nearness += ((terms[other.term]?.weight ?? 0) * (other.isExact ? 1 : 0.9) * HALF_AT) / (HALF_AT + gap);
      if (gap < 3 * HALF_AT) start = Math.min(start, other.start);
    }
    if (nearness > best.nearness) best = { start, nearness };
  }
  return best;
}

/** The title has the query letter for letter, as a name of its own: `range(stop)`, but not `Ranges` or `x_range`. */
export function hasVerbatim(title: string, query: string): boolean {
  const at = title.indexOf(query);
  return at !== -1 && !/[\w-]/.test((title[at - 1] ?? '') + (title[at + query.length] ?? ''));
}

/** From 0 towards 1, and halfway there at `half`. */
export const levelOff = (count: number, half: number): number => count / (count + half);
