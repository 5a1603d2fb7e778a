// A query is a term, all of whose words a page must have, or a question, which any of its words may answer.
import { fold } from '../../../store/pages/keys.ts';
import type { Clause } from '../query.ts';
import { isUnspaced, splitWords } from '../words.ts';
import { chooseStopWords } from './stop-words.ts';

export interface QueryWording {
  isQuestion: boolean;
  /** It has few words, and yet is asked or written as a sentence. It is a question if few pages have them all. */
  isShortQuestion: boolean;
  /** What a page must have for a term. "What is a tide table?" is the term "tide table". */
  term: Clause[];
  /** The clauses with operators, and one for each other word that is no stop word. */
  question: Clause[];
}

/** How many words, beside stop words, make a question. */
const FEWEST_WORDS = { asking: 3, sentence: 4, list: 6 };

/** Japanese writes its particles and endings in hiragana, and these start a question in Chinese. */
const GRAMMAR = /^(?:\p{sc=Hiragana}+|如何|怎么|怎麼|怎样|怎樣|什么|什麼|为什么|為什麼|哪里|哪裡|可以)$/u;

/** `time-zone` gives two words. A sentence in a script without spaces gives its own words, each as a phrase. */
function splitClause({ words }: Clause): string[][] {
  if (!words.some(isUnspaced)) return words.map((word) => [word]);
  const segments = new Intl.Segmenter(undefined, { granularity: 'word' }).segment(words.join(''));
  const phrases = Array.from(segments, ({ segment }) => (GRAMMAR.test(segment) ? [] : splitWords(segment)));
  const telling = phrases.filter((phrase) => phrase.length > 1 || phrase.some((word) => !isUnspaced(word)));
  // A single character is on most pages, and is worth searching for only when the rest is grammar.
  const characters = phrases.filter(({ length }) => length > 0);
  return telling.length === 0 && characters.length < phrases.length ? characters : telling;
}

/** Capitals make names of `WHO`, and of `May` within a sentence, if the writer uses small letters elsewhere. */
function isName(clauses: Clause[], place: number): boolean {
  if (!clauses.some(({ written }) => /^\p{Ll}/u.test(written))) return false;
  const startsSentence = /[.?!:]$/.test(clauses[place - 1]?.written ?? '.');
  return (startsSentence ? /^\p{Lu}{2}/u : /^\p{Lu}\p{L}/u).test(clauses[place]?.written ?? '');
}

/** `isOnSomePage` says whether a page has the very words, as it has `IS NOT NULL`, which only looks like a question. */
export async function readWording(
  clauses: Clause[],
  languages: string[],
  isOnSomePage: () => Promise<boolean>,
): Promise<QueryWording> {
  const spell = ({ words }: Clause): string => fold(words.join("'"));
  const plain = clauses.filter(({ isPlain }) => isPlain);
  const stopWords = chooseStopWords(plain.map(spell), languages);
  const isStopWord = (word: string): boolean => stopWords.has(fold(word));
  const names = new Set(clauses.filter((_, place) => isName(clauses, place)));
  const isKept = (clause: Clause): boolean => names.has(clause) || /^-|[A-Za-z]\(/.test(clause.written);
  const stops = plain.filter(
    (clause) => !isKept(clause) && (stopWords.has(spell(clause)) || clause.words.every(isStopWord)),
  );
  const count = plain.length - stops.length;
  const rest = clauses.filter((clause) => count === 0 || !stops.includes(clause));
  const question = rest.flatMap((clause) => {
    if (!clause.isPlain) return clause;
    const parts = splitClause(clause);
    const telling = parts.filter((words) => !words.every(isStopWord));
    return (telling.length > 0 ? telling : parts).map((words) => ({ ...clause, words }));
  });

  const ending = clauses.at(-1)?.written.at(-1) ?? '';
  const startsAsking = stops[0] === clauses[0] && stops.length >= 2 && count < FEWEST_WORDS.sentence;
  const isAsking = /[?？؟]/.test(ending) || (startsAsking && !(await isOnSomePage()));
  const isSentence = stops.length > 0 || ending === '.';
  const fewest = FEWEST_WORDS[isAsking ? 'asking' : isSentence ? 'sentence' : 'list'];
  const isShortQuestion = count > 1 && (isAsking || ending === '.');
  return { isQuestion: count >= fewest, isShortQuestion, term: isAsking ? rest : clauses, question };
}
