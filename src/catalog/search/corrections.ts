import type { TokenQuery } from '../../store/search/engines.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import type { Matched } from './matched.ts';
import { MARKS } from './page-text.ts';
import { findCorrections } from './spelling.ts';
import { MOST_COUNTED, toPhrases, type Term } from './terms.ts';
import { locateWords, toToken } from './words.ts';

type CountedQuery = Pick<Matched, 'text' | 'clauses' | 'terms'>;

/** A word that a few pages have, and the far commoner one that it may be a slip for. */
export interface Doubt {
  term: Term;
  meant: string;
  /** The query with that word. */
  text: string;
  /** That word is also far commoner beside the query's other words. */
  isSure: boolean;
}

const MOST_CORRECTED_WORDS = 3;
const MOST_COMPARED = 200;
/** So many words on either side of a slip help to choose its correction. */
const NEIGHBOURS = 2;
const MOST_ROWS_OF_A_SLIP = 20;
/** A shorter word may well be right, and merely close to another. So may one that is two slips from it. */
const SHORTEST_SURE_SLIP = 6;

const withToken = (term: Term, token: string): Term => ({
  ...term,
  token,
  forms: [token],
  wholes: [],
  rows: 1,
});

function replaceWords(text: string, corrections: Map<string, string | undefined>): string {
  let replaced = text;
  for (const { 0: written, index } of [...locateWords(text)].reverse()) {
    const meant = corrections.get(toToken(written));
    if (meant) replaced = replaced.slice(0, index) + meant + replaced.slice(index + written.length);
  }
  return replaced;
}

/** The terms that were typed with no operator, here and wherever else the query has them. */
function listPlain({ clauses, terms }: CountedQuery): Term[] {
  const plain = clauses.flatMap((clause) => (clause.isPlain ? clause.terms : []));
  const exact = clauses.flatMap((clause) => (clause.isPlain ? [] : clause.terms));
  return terms.filter((term) => plain.includes(term) && !exact.some(({ token }) => token === term.token));
}

/** Of the words that a term may be a misspelling of, the one that goes best with the words around it. */
async function chooseCorrection(
  index: SearchIndex,
  term: Term,
  all: Term[],
  slips: number | undefined,
): Promise<string | undefined> {
  const place = all.indexOf(term);
  const around = all.slice(Math.max(0, place - NEIGHBOURS), place + NEIGHBOURS + 1);
  const count = (required: TokenQuery['required']): Promise<number> =>
    index.count({ required }, MOST_COMPARED);
  let best: { token: string; merit: number } | undefined;
  for (const { token, cost } of await findCorrections(index, term.token, slips)) {
    const meant = withToken(term, token);
    const terms = around.map((other) => (other === term ? meant : other)).filter(({ rows }) => rows > 0);
    const alone = await count([toPhrases([meant])]);
    if (alone === 0) continue;
    const together = terms.length > 1 ? await count(terms.map((each) => toPhrases([each]))) : alone;
    const inOrder = terms.length > 1 ? await count([toPhrases(terms)]) : 0;
    const named = await count([toPhrases([meant], MARKS.named)]);
    const merit =
      0.3 * Math.log1p(together) +
      Math.sign(together) * 4 +
      Math.sign(inOrder) * 3 +
      Math.sign(named) -
      6 * cost;
    if (!best || merit > best.merit) best = { token, merit };
  }
  return best?.token;
}

/** The query with corrections for those of its plain words that no page has. Undefined if there is nothing to correct. */
export async function correctQuery(
  index: SearchIndex,
  query: CountedQuery,
  { onlySure = false }: { onlySure?: boolean } = {},
): Promise<string | undefined> {
  const [shortest, slips] = onlySure ? [SHORTEST_SURE_SLIP, 1] : [0, undefined];
  const unknown = listPlain(query).filter(({ rows, token }) => rows === 0 && token.length >= shortest);
  const corrections = new Map<string, string | undefined>();
  for (const term of unknown.slice(0, MOST_CORRECTED_WORDS))
    corrections.set(term.token, await chooseCorrection(index, term, query.terms, slips));
  const text = replaceWords(query.text, corrections);
  return text === query.text ? undefined : text;
}

/** The more pages have a word, the less likely it is that they all have a slip. */
const isFarMore = (meant: number, typed: number): boolean => meant >= 3 * typed ** 2;

/** Pages have slips too, so a word that finds something may still be one. A word in a title or a name is believed. */
export async function findDoubt(index: SearchIndex, query: CountedQuery): Promise<Doubt | undefined> {
  const count = (terms: Term[], mark?: string): Promise<number> =>
    index.count({ required: [toPhrases(terms, mark)] }, MOST_COUNTED);
  const isRare = ({ rows, token, isPrefix }: Term): boolean =>
    rows > 0 &&
    rows <= MOST_ROWS_OF_A_SLIP &&
    token.length >= SHORTEST_SURE_SLIP &&
    !isPrefix &&
    !/\d/.test(token);
  const rare = listPlain(query).filter(isRare);
  for (const term of rare.sort((a, b) => a.rows - b.rows).slice(0, MOST_CORRECTED_WORDS)) {
    const rows = await count([term]);
    if ((await count([term], MARKS.named)) + (await count([term], MARKS.title)) > 0) continue;
    for (const { token } of await findCorrections(index, term.token, 1)) {
      const meant = withToken(term, token);
      if (term.forms.includes(token) || !isFarMore(await count([meant]), rows)) continue;
      const terms = query.terms.map((other) => (other === term ? meant : other));
      const isSure = terms.length > 1 && isFarMore(await count(terms), (await count(query.terms)) || 1);
      return { term, meant: token, isSure, text: replaceWords(query.text, new Map([[term.token, token]])) };
    }
  }
  return undefined;
}
