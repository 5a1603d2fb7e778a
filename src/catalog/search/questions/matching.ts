import type { Matched, MatchScope } from '../matching.ts';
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

/** The rows that have some of the plain words, and still all of the phrases and fields and none of the exclusions. */
export async function matchSome(scope: MatchScope, text: string, wanted: Clause[]): Promise<Matched> {
  const { index, filter, languages, rowCount } = scope;
  const clauses: TermClause[] = [];
  for (const clause of wanted) clauses.push(await addTerms(index, clause, languages));
  const uses = joinRepeats(clauses);
  const terms = [...uses.keys()];
  const holders = new Map<Term, number[]>();
  for (const term of terms) {
    const rows = await index.find({ required: [toPhrases([term])] }, {}, MOST_COUNTED);
    term.rows = rows.length;
    holders.set(term, rows);
  }
  shareWeight(terms, rowCount, (term) => Math.sqrt(uses.get(term) ?? 1));

  const loose = clauses.filter(({ isPlain, terms: [first] }) => isPlain && first && uses.has(first));
  const weighClause = (clause: TermClause): number => Math.max(...clause.terms.map(({ weight }) => weight));
  const isCommon = (clause: TermClause): boolean => clause.terms.every(({ rows }) => rows === MOST_COUNTED);
  const heaviest = loose.reduce((best, clause) => Math.max(best, weighClause(clause)), 0);
  const isUseful = (clause: TermClause): boolean =>
    weighClause(clause) > 0 && weighClause(clause) >= heaviest * LEAST_USEFUL && !isCommon(clause);
  // Where every word is on a great many pages, only those that have them all are worth ranking.
  const useful = loose.filter(isUseful);
  const { required, excluded = [] } = toMatch(
    clauses.filter((clause) => !clause.isPlain || (useful.length === 0 && isCommon(clause))),
  );
  const isSimple =
    required.length + excluded.length === 0 &&
    Object.values(filter).every((value) => value === undefined) &&
    useful.every((clause) => clause.terms.length === 1);
  if (required.length === 0 && useful.length > 0)
    required.push(useful.flatMap((clause) => toPhrases(clause.terms)));
  const rows = isSimple
    ? ([] as number[]).concat(...useful.map(({ terms: [only] }) => holders.get(only as Term) ?? []))
    : required.length > 0
      ? await index.find({ required, excluded }, filter)
      : [];
  return { text, clauses, terms, rows, holders, isQuestion: true, isPartial: !hasWholeMatch(rows, holders) };
}

/** Whether one of the rows has every word. The commonest words are taken to be there. */
function hasWholeMatch(rows: number[], holders: Map<Term, number[]>): boolean {
  const lists = [...holders.values()].filter(({ length }) => length < MOST_COUNTED);
  let whole = new Set(lists.sort((a, b) => a.length - b.length)[0] ?? rows);
  for (const list of [...lists, rows]) if (whole.size > 0) whole = new Set(list.filter((n) => whole.has(n)));
  return whole.size > 0;
}
