import type { PageFilter } from '../../store/pages/filter.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import { findHits, measureFit } from './hits.ts';
import { MARKS } from './page-text.ts';
import { toPhrases, type Term } from './terms.ts';

/** A link whose text has the query's words is a vote for the page that it leads to. `byAnchor` counts them by section. */
export interface Votes {
  total: number;
  byAnchor: Map<string, number>;
}

const MOST_SOURCES = 40;
const MOST_TARGETS = 12;
const LEAST_FIT = 0.4;

/** The links whose text has every term. `links` has a line for each link, as page-text.ts writes them. */
function* findLines(links: string, terms: Term[]): Generator<[fit: number, key: string, anchor: string]> {
  const rarest = terms.reduce((a, b) => (b.weight > a.weight ? b : a));
  for (const { start } of findHits(links, [rarest])) {
    const end = links.indexOf('\n', start);
    const line = links.slice(links.lastIndexOf('\n', start) + 1, end === -1 ? undefined : end);
    const [tokens = '', key = '', anchor = ''] = line.split('\t');
    const hits = findHits(tokens, terms);
    if (new Set(hits.map(({ term }) => term)).size < terms.length) continue;
    yield [measureFit({ start: 0, end: tokens.length - 1, hits }, terms), key, anchor];
  }
}

/** The votes for each row. A page that links to another many times has only one vote for it. */
export async function countVotes(
  index: SearchIndex,
  terms: Term[],
  filter: PageFilter,
): Promise<Map<number, Votes>> {
  const required = terms.map((term) => toPhrases([term], MARKS.link));
  const sources = await index.read(await index.find({ required }, {}, MOST_SOURCES), ['links']);
  const byKey = new Map<string, Votes>();
  for (const { links } of sources) {
    const given = new Map<string, number>();
    for (const [fit, key, anchor] of findLines(links, terms)) {
      if (fit < LEAST_FIT) continue;
      const votes = byKey.get(key) ?? { total: 0, byAnchor: new Map<string, number>() };
      const [vote, earlier] = [fit ** 2, given.get(key) ?? 0];
      votes.total += Math.max(0, vote - earlier);
      votes.byAnchor.set(anchor, (votes.byAnchor.get(anchor) ?? 0) + vote);
      given.set(key, Math.max(vote, earlier));
      byKey.set(key, votes);
    }
  }
  const byRow = new Map<number, Votes>();
  for (const [key, votes] of [...byKey].sort((a, b) => b[1].total - a[1].total).slice(0, MOST_TARGETS)) {
    for (const n of await index.findLinked(key, filter)) if (!byRow.has(n)) byRow.set(n, votes);
  }
  return byRow;
}
