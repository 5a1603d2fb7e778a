import type { TokenQuery, TokenPhrase } from '../../store/search/engines.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import { isOptionToken } from './hyphens.ts';
import { MARKS } from './page-text.ts';
import type { Clause } from './query.ts';
import { findStems, withoutNumber } from './stems.ts';
import { isUnspaced, toToken } from './words.ts';

/** A word of a query, with the tokens that count as that word. */
export interface Term {
  token: string;
  /** The token itself comes first. */
  forms: string[];
  /** For a word of a compound, the forms of that compound as one word. Its words share the one list. */
  wholes: string[];
  isPrefix: boolean;
  /** In how many rows it is, up to `MOST_COUNTED`. */
  rows: number;
  /** Its share of the query. A rare word has more. */
  weight: number;
}

export type TermClause = Clause & { terms: Term[] };

export const MOST_COUNTED = 20_000;
const MOST_FORMS = 24;
const MOST_SPELLINGS = 16;

async function findForms(
  index: SearchIndex,
  written: string,
  languages: string[],
  isExact: boolean,
): Promise<string[]> {
  const token = toToken(written);
  if (isUnspaced(token) || isOptionToken(token)) return [token];
  const singular = withoutNumber(token);
  const stems = isExact
    ? []
    : [...languages.flatMap((tag) => findStems(written, tag)), ...(await index.findStems(token))];
  const found = await index.findForms([...new Set([singular, ...stems])]);
  const forms = isExact ? found.filter((form) => withoutNumber(form) === singular) : found;
  return [...new Set([token, ...forms.sort((a, b) => a.length - b.length)])].slice(0, MOST_FORMS);
}

/** A plain word stands for all its forms. Any other stands only for its singular and its plural. */
export async function addTerms(index: SearchIndex, clause: Clause, languages: string[]): Promise<TermClause> {
  const terms: Term[] = [];
  const wholes = clause.joined ? await findForms(index, clause.joined, languages, !clause.isPlain) : [];
  for (const [place, written] of clause.words.entries()) {
    const forms = await findForms(index, written, languages, !clause.isPlain || clause.words.length > 1);
    const isPrefix = clause.isPrefix && place === clause.words.length - 1;
    terms.push({ token: toToken(written), forms, wholes, isPrefix, rows: 0, weight: 0 });
  }
  return { ...clause, terms };
}

export function fitsTerm(token: string, { forms, wholes, isPrefix, token: typed }: Term): boolean {
  return forms.includes(token) || wholes.includes(token) || (isPrefix && token.startsWith(typed));
}

/** Every phrase that the forms of these terms can make. When there would be too many, earlier words stay as typed. */
export function toPhrases(terms: Term[], mark: string = ''): TokenPhrase[] {
  let phrases: TokenPhrase[] = [{ tokens: [] }];
  for (const { forms, isPrefix } of terms.toReversed()) {
    const used =
      phrases.length > 1 && phrases.length * forms.length > MOST_SPELLINGS ? forms.slice(0, 1) : forms;
    phrases = used.flatMap((form, place) =>
      phrases.map((phrase) => ({
        tokens: [mark + form, ...phrase.tokens],
        isPrefix: phrase.isPrefix || (isPrefix && place === 0),
      })),
    );
  }
  const wholes = terms.every((term) => term.wholes === terms[0]?.wholes) ? terms[0]?.wholes : undefined;
  return [...phrases, ...(wholes ?? []).map((whole) => ({ tokens: [mark + whole] }))];
}

export function toMatch(clauses: TermClause[]): TokenQuery {
  const write = ({ terms, field }: TermClause): TokenPhrase[] => toPhrases(terms, field && MARKS[field]);
  return {
    required: clauses.filter((clause) => !clause.isExcluded).map(write),
    excluded: clauses.filter((clause) => clause.isExcluded).flatMap(write),
  };
}

/** Gives each term its weight, from its `rows` and from how much the query stresses it. */
export function shareWeight(terms: Term[], rowCount: number, stress: (term: Term) => number = () => 1): void {
  for (const term of terms) {
    const rows = term.rows === MOST_COUNTED ? (MOST_COUNTED + rowCount) / 2 : term.rows;
    const rarity = Math.log(1.2 + Math.max(0, rowCount - rows + 0.5) / (rows + 0.5));
    term.weight = term.rows === 0 ? 0 : stress(term) * rarity;
  }
  const total = terms.reduce((sum, { weight }) => sum + weight, 0);
  for (const term of terms) term.weight /= total || 1;
}
