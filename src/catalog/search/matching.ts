import { correctQuery, findDoubt } from './corrections.ts';
import { locateCompounds } from './hyphens.ts';
import type { Matched, MatchScope } from './matched.ts';
import { readOptions } from './options.ts';
import { parseQuery, type Clause } from './query.ts';
import { matchSome } from './questions/matching.ts';
import { readWording, type QueryWording } from './questions/wording.ts';
import { addTerms, MOST_COUNTED, shareWeight, toMatch, toPhrases, type TermClause } from './terms.ts';
import { toTokens } from './words.ts';

const MOST_CLAUSES = 32;
const MOST_TERMS = 16;
const ENOUGH_ROWS = 10;
const MOST_WORDS_OF_A_TERM = 3;
const MOST_GUESSED_TERMS = 6;

const countWords = (clauses: Clause[]): number => clauses.flatMap(({ words }) => words).length;

async function readQuery({ index, languages }: MatchScope, text: string): Promise<QueryWording> {
  const clauses = await readOptions(index, parseQuery(text));
  const isOnSomePage = async (): Promise<boolean> =>
    (await index.count({ required: [[{ tokens: toTokens(text) }]] }, 1)) > 0;
  return readWording(clauses, languages, isOnSomePage);
}

/** The rows that have all that the query asks for. */
async function matchAll(scope: MatchScope, text: string, wanted: Clause[]): Promise<Matched> {
  const { index, filter, languages, rowCount } = scope;
  const clauses: TermClause[] = [];
  for (const clause of wanted.slice(0, MOST_CLAUSES)) clauses.push(await addTerms(index, clause, languages));
  const terms = clauses.flatMap((clause) => (clause.isExcluded ? [] : clause.terms)).slice(0, MOST_TERMS);
  const rows = terms.length > 0 ? await index.find(toMatch(clauses), filter) : [];
  const isCounted = terms.length === 1 && rows.length > 0;
  for (const term of terms)
    term.rows = isCounted ? rows.length : await index.count({ required: [toPhrases([term])] }, MOST_COUNTED);
  shareWeight(terms, rowCount);
  return { text, clauses, terms, rows, isQuestion: false, isPartial: false };
}

async function matchTerm(scope: MatchScope, text: string): Promise<Matched> {
  return matchAll(scope, text, (await readQuery(scope, text)).term);
}

/** Adds what may have been meant. Where that is as good as sure, its pages are found too. */
async function addDoubt(scope: MatchScope, matched: Matched): Promise<Matched> {
  const doubt = await findDoubt(scope.index, matched);
  if (!doubt?.isSure) return { ...matched, suggested: doubt?.text };
  const meant = await matchTerm(scope, doubt.text);
  meant.terms.find(({ token }) => token === doubt.meant)?.forms.push(doubt.term.token);
  return { ...meant, text: matched.text, rows: [...meant.rows, ...matched.rows], suggested: doubt.text };
}

/** `wi fi` and `978 0 306 40615 7` as one word. */
function joinWords(text: string): string | undefined {
  const [compound] = locateCompounds(/^\S+ \S+$/.test(text) ? text.replace(' ', '-') : text);
  return compound?.start === 0 && compound.end === text.length && text.includes(' ')
    ? compound.joined
    : undefined;
}

/** A question finds something even with a slip in it, so a correction must be sure, or let a page have every word. */
async function matchQuestion(scope: MatchScope, text: string, wanted: Clause[]): Promise<Matched> {
  const match = async (other: string): Promise<Matched> =>
    matchSome(scope, other, (await readQuery(scope, other)).question);
  const typed = await matchSome(scope, text, wanted);
  const isWorthGuessing = typed.rows.length === 0 || typed.terms.length <= MOST_GUESSED_TERMS;
  const guess = isWorthGuessing ? await correctQuery(scope.index, typed) : undefined;
  const guessed = guess === undefined ? undefined : await match(guess);
  if (guessed && (!guessed.isPartial || typed.rows.length === 0)) return guessed;
  const sure = await correctQuery(scope.index, typed, { onlySure: true });
  if (sure === undefined) return typed;
  return guessed?.text === sure ? guessed : match(sure);
}

/** Finds a term as it was typed, else with its spelling corrected, else as a question. */
export async function matchQuery(scope: MatchScope, text: string, isTitle: boolean): Promise<Matched> {
  const { isQuestion, isShortQuestion, term, question } = await readQuery(scope, text);
  if (isQuestion && !isTitle) {
    const matched = await matchQuestion(scope, text, question);
    // Prose has quotation marks too, around words that no page need have.
    const unquoted = text.replace(/["“”„«»]/g, '');
    if (matched.rows.length > 0 || unquoted === text) return matched;
    const loosened = await matchQuestion(scope, unquoted, (await readQuery(scope, unquoted)).question);
    return loosened.rows.length > 0 ? loosened : matched;
  }
  const typed = await matchAll(scope, text, term);
  if (isTitle) return typed;
  if (typed.rows.length > 0) {
    // A filter must not change how the query is read, or a facet's count would not be that of its results.
    const isTooFew =
      isShortQuestion && (await scope.index.count(toMatch(typed.clauses), ENOUGH_ROWS)) < ENOUGH_ROWS;
    return isTooFew ? matchQuestion(scope, text, question) : addDoubt(scope, typed);
  }
  for (const respell of [() => joinWords(text), () => correctQuery(scope.index, typed)]) {
    const respelled = await respell();
    const matched = respelled === undefined ? undefined : await matchTerm(scope, respelled);
    if (matched?.rows.length) return matched;
  }
  const wanted = question.filter(({ isExcluded }) => !isExcluded);
  const isLoose =
    wanted.some(({ isPlain }) => isPlain) && (wanted.length > 1 || countWords(question) < countWords(term));
  const partial = isLoose ? await matchQuestion(scope, text, question) : undefined;
  return partial?.rows.length
    ? { ...partial, isQuestion: isShortQuestion || wanted.length > MOST_WORDS_OF_A_TERM }
    : typed;
}
