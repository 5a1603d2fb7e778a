import type { PageFilter } from '../../store/pages/filter.ts';
import type { TokenQuery } from '../../store/search/engines.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import { MARKS } from './page-text.ts';
import { parseQuery } from './query.ts';
import { findCorrections } from './spelling.ts';
import {
  addTerms,
  MOST_COUNTED,
  toMatch,
  toPhrases,
  weighTerms,
  type Term,
  type TermClause,
} from './terms.ts';
import { isUnspaced, locateWords, splitWords, toToken } from './words.ts';

/** A query as it was searched in the end, and the rows that it found. */
export interface Matched {
  text: string;
  clauses: TermClause[];
  /** The terms of the clauses that are not excluded, in the order in which they were typed. */
  terms: Term[];
  rows: number[];
  isPartial: boolean;
}

interface MatchScope {
  index: SearchIndex;
  filter: PageFilter;
  languages: string[];
  rowCount: number;
}

const MOST_TERMS = 16;
const MOST_CORRECTED_WORDS = 3;
const MOST_COMPARED = 200;
// A word with less than this share of the rarest one's weight, such as "the", finds nothing by itself.
const LEAST_USEFUL = 0.3;
/** The shortest unknown word that is surely misspelt. A shorter one may well be right, and merely close to another. */
const SHORTEST_SURE_SLIP = 6;

const listTerms = (clauses: TermClause[]): Term[] =>
  clauses.flatMap((clause) => (clause.isExcluded ? [] : clause.terms)).slice(0, MOST_TERMS);

/** The rows that have all that the query asks for. */
async function matchAll(scope: MatchScope, text: string): Promise<Matched> {
  const { index, filter, languages, rowCount } = scope;
  const clauses: TermClause[] = [];
  for (const clause of parseQuery(text)) clauses.push(await addTerms(index, clause, languages));
  const terms = listTerms(clauses);
  const rows = terms.length > 0 ? await index.find(toMatch(clauses), filter) : [];
  const [only] = terms;
  if (only && terms.length === 1 && rows.length > 0) Object.assign(only, { rows: rows.length, weight: 1 });
  else await weighTerms(index, terms, rowCount);
  return { text, clauses, terms, rows, isPartial: false };
}

/** Of the words that a term may be a misspelling of, the one that goes best with the rest of the query. */
async function chooseCorrection(
  { index }: MatchScope,
  term: Term,
  matched: Matched,
): Promise<string | undefined> {
  let best: { token: string; merit: number } | undefined;
  for (const { token, cost } of await findCorrections(index, term.token)) {
    const meant = { ...term, token, forms: [token], rows: 1 };
    const terms = matched.terms
      .map((other) => (other === term ? meant : other))
      .filter(({ rows }) => rows > 0);
    const count = (required: TokenQuery['required']): Promise<number> =>
      index.count({ required }, MOST_COMPARED);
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
async function correctQuery(
  scope: MatchScope,
  matched: Matched,
  shortest: number = 0,
): Promise<string | undefined> {
  const plain = matched.clauses.flatMap((clause) => (clause.isPlain ? clause.terms : []));
  const exact = matched.clauses.flatMap((clause) => (clause.isPlain ? [] : clause.terms));
  const unknown = matched.terms.filter(
    (term) => term.rows === 0 && plain.includes(term) && !exact.some(({ token }) => token === term.token),
  );
  const corrections = new Map<string, string | undefined>();
  for (const term of unknown.filter(({ token }) => token.length >= shortest).slice(0, MOST_CORRECTED_WORDS))
    corrections.set(term.token, await chooseCorrection(scope, term, matched));
  let { text } = matched;
  for (const { 0: written, index } of [...locateWords(text)].reverse()) {
    const meant = corrections.get(toToken(written));
    if (meant) text = text.slice(0, index) + meant + text.slice(index + written.length);
  }
  return text === matched.text ? undefined : text;
}

/** The rows that have some of the plain words, and still all of the phrases and fields and none of the exclusions. */
async function matchSome(scope: MatchScope, matched: Matched): Promise<Matched> {
  const { index, filter, languages, rowCount } = scope;
  const exact = matched.clauses.filter((clause) => !clause.isPlain);
  const loose: TermClause[] = [];
  for (const clause of matched.clauses.filter(({ isPlain }) => isPlain)) {
    for (const words of splitClause(clause.words))
      loose.push(await addTerms(index, { ...clause, words }, languages));
  }
  if (loose.length === 0 || loose.length + exact.filter((clause) => !clause.isExcluded).length < 2)
    return matched;
  const clauses = [...loose, ...exact];
  const terms = listTerms(clauses);
  await weighTerms(index, terms, rowCount);
  const weighClause = (clause: TermClause): number => Math.max(...clause.terms.map(({ weight }) => weight));
  const heaviest = Math.max(...loose.map(weighClause));
  const useful = loose.filter((clause) => {
    const isEverywhere = clause.terms.every(({ rows }) => rows === MOST_COUNTED);
    return weighClause(clause) >= heaviest * (isEverywhere ? 1 : LEAST_USEFUL);
  });
  const { required, excluded } = toMatch(exact);
  if (required.length === 0) required.push(useful.flatMap((clause) => toPhrases(clause.terms)));
  const rows = await index.find({ required, excluded }, filter);
  return { text: matched.text, clauses, terms, rows, isPartial: true };
}

/** `time-zone` gives two words. A sentence in a script without spaces gives its own words, each as a phrase. */
function splitClause(words: string[]): string[][] {
  if (!words.some(isUnspaced)) return words.map((word) => [word]);
  const segments = new Intl.Segmenter(undefined, { granularity: 'word' }).segment(words.join(''));
  const phrases = Array.from(segments, ({ segment }) => splitWords(segment));
  return phrases.filter((phrase) => phrase.length > 1 || phrase.some((word) => !isUnspaced(word)));
}

/** Finds the query as it was typed, else with its spelling corrected, else with only some of its words. */
export async function matchQuery(scope: MatchScope, text: string, isTitle: boolean): Promise<Matched> {
  const typed = await matchAll(scope, text);
  if (typed.rows.length > 0 || isTitle) return typed;
  const correction = await correctQuery(scope, typed);
  const corrected = correction === undefined ? undefined : await matchAll(scope, correction);
  if (corrected?.rows.length) return corrected;
  const sure = corrected && (await correctQuery(scope, typed, SHORTEST_SURE_SLIP));
  const attempts = [sure ? await matchAll(scope, sure) : [], typed, corrected ?? []].flat();
  for (const attempt of attempts) {
    const partial = await matchSome(scope, attempt);
    if (partial.rows.length > 0) return partial;
  }
  return typed;
}
