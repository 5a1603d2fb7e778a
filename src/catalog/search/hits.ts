import { BREAK, locateLine, type Zone } from './page-text.ts';
import type { Term } from './terms.ts';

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
const MOST_HITS_OF_A_FORM = 3000;

export function findHits(tokens: string, terms: Term[], limit: number = tokens.length): Hit[] {
  const hits: Hit[] = [];
  for (const [term, { forms, isPrefix }] of terms.entries()) {
    for (const [place, form] of forms.entries()) {
      const isStart = isPrefix && place === 0;
      if (isPrefix && place > 0 && form.startsWith(forms[0] ?? '')) continue;
      const most = hits.length + MOST_HITS_OF_A_FORM;
      // Searching for the space too would stop at every word.
      for (
        let at = tokens.indexOf(form);
        at !== -1 && at < limit;
        at = tokens.indexOf(form, at + form.length)
      ) {
        if (tokens.charCodeAt(at - 1) !== SPACE) continue;
        let end = at + form.length;
        while (isStart && tokens.charCodeAt(end) > SPACE) end++;
        if (tokens.charCodeAt(end) > SPACE) continue;
        if (hits.push({ term, start: at - 1, end, isExact: place === 0 }) >= most) break;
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
      passage = { zone, start: line.start, end: line.end, hits: [] };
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
