import type { Matched, MatchScope } from '../matched.ts';
import type { Clause } from '../query.ts';
import {
  addTerms,
  MOST_COUNTED,
  shareWeight,
  toMatch,
  toPhrases,
  type Term,
  type TermClause,
} from '../terms.ts';

const MOST_TERMS = 64;
/** A word with less than this share of the rarest one's weight, such as the site's name, finds nothing by itself. */
const LEAST_USEFUL = 0.15;

const isCommon = ({ terms }: TermClause): boolean => terms.every(({ rows }) => rows === MOST_COUNTED);

/** Makes one term of a word that comes several times, in whatever form. Gives how often each came. */
function joinRepeats(clauses: TermClause[]): Map<Term, number> {
  const byForms = new Map<string, Term>();
  const uses = new Map<Term, number>();
  for (const clause of clauses.filter(({ isExcluded }) => !isExcluded)) {
    clause.terms = clause.terms.map((term) => {
      const key = `${term.isPrefix} ${term.forms.toSorted().join()}`;
      const first = (clause.isPlain && byForms.get(key)) || term;
      byForms.set(key, first);
      if (uses.size < MOST_TERMS || uses.has(first)) uses.set(first, (uses.get(first) ?? 0) + 1);
      return first;
    });
  }
  return uses;
}

/** The plain clauses that are worth finding pages by: not those that most pages have. */
function listUseful(loose: TermClause[]): TermClause[] {
  const weighClause = ({ terms }: TermClause): number => Math.max(...terms.map(({ weight }) => weight));
  const least = LEAST_USEFUL * loose.reduce((best, clause) => Math.max(best, weighClause(clause)), 0);
  return loose.filter(
    (clause) => weighClause(clause) > 0 && weighClause(clause) >= least && !isCommon(clause),
  );
}

async function findRows(
  { index, filter }: MatchScope,
  clauses: TermClause[],
  holders: Map<Term, number[]>,
): Promise<number[]> {
  const loose = clauses.filter(({ isPlain, terms }) => isPlain && terms.every((term) => holders.has(term)));
  const useful = listUseful(loose);
  const strict = clauses.filter(({ isPlain }) => !isPlain);
  const { required, excluded } = toMatch(strict);
  if (required.length > 0) return index.find({ required, excluded }, filter);
  // One of the commonest words is on as many pages as can be ranked.
  const wanted = useful.length > 0 ? useful : loose.filter(isCommon).slice(0, 1);
  if (wanted.length === 0) return [];
  if (strict.length > 0 || wanted.some((clause) => clause.terms.length > 1 || isCommon(clause)))
    return index.find({ required: [wanted.flatMap(({ terms }) => toPhrases(terms))], excluded }, filter);
  // The rows of each word are at hand, so the database need only say which pass the filter.
  const rows = ([] as number[]).concat(...useful.map(({ terms }) => holders.get(terms[0] as Term) ?? []));
  const allowed = await index.findAllowed(filter);
  return allowed ? keepAmong(rows, allowed) : rows;
}

function keepAmong(rows: number[], others: number[]): number[] {
  const kept = new Set(others);
  return rows.filter((n) => kept.has(n));
}

/** The rows that have some of the plain words, and still all of the phrases and fields and none of the exclusions. */
export async function matchSome(scope: MatchScope, text: string, wanted: Clause[]): Promise<Matched> {
  const { index, languages, rowCount } = scope;
  const clauses: TermClause[] = [];
  for (const clause of wanted) clauses.push(await addTerms(index, clause, languages));
  const uses = joinRepeats(clauses);
  const terms = [...uses.keys()];
  const holders = new Map<Term, number[]>();
  for (const term of terms) {
    const match = { required: [toPhrases([term])] };
    term.rows = await index.count(match, MOST_COUNTED);
    holders.set(term, term.rows === MOST_COUNTED ? [] : await index.find(match));
  }
  shareWeight(terms, rowCount, (term) => Math.sqrt(uses.get(term) ?? 1));
  const rows = await findRows(scope, clauses, holders);
  return { text, clauses, terms, rows, holders, isQuestion: true, isPartial: !hasWholeMatch(rows, holders) };
}

/** Whether one of the rows has every word. The commonest words are taken to be there. */
function hasWholeMatch(rows: number[], holders: Map<Term, number[]>): boolean {
  const lists = [...holders].flatMap(([term, list]) => (term.rows < MOST_COUNTED ? [list] : []));
  const bySize = [...lists, rows].sort((a, b) => a.length - b.length);
  return bySize.reduce((whole, list) => (whole.length > 0 ? keepAmong(list, whole) : whole)).length > 0;
}
