import type { SearchIndex } from '../../store/search/search-index.ts';
import { toOptionToken } from './hyphens.ts';
import { MARKS } from './page-text.ts';
import type { Clause } from './query.ts';
import { toToken } from './words.ts';

/** `-am` and `-fdx` may be several options run together. */
const CLUSTER = /^(?:[a-z]{2}|[b-df-hj-np-tv-xz]{3,6})$/i;
const WORD = /^(?=.*[aeiouy])[a-z]{3,}$/i;

/** The options that an exclusion stands for instead: some page must write them so, and have another of the words. */
async function findOptions(
  index: SearchIndex,
  { written, words }: Clause,
  others: string[],
): Promise<string[]> {
  const [name = ''] = words;
  if (!/^-[A-Za-z\d][^:*]*$/.test(written)) return [];
  const tokens = others.map(toToken);
  const beside = tokens.length > 0 ? [tokens.map((token) => ({ tokens: [token] }))] : [];
  // A stray hyphen can stand before any word, so a word must follow one of the others, or be a title.
  if (WORD.test(name) && tokens.length > 0) {
    const inTitle = { tokens: [MARKS.named + toOptionToken(name)] };
    beside.push([inTitle, ...tokens.map((token) => ({ tokens: [token, toToken(name)] }))]);
  }
  for (const names of CLUSTER.test(name) ? [[name], name.split('')] : [[name]]) {
    const options = names.map((each) => toToken(toOptionToken(each)));
    const required = [...options.map((option) => [{ tokens: [option] }]), ...beside];
    if ((await index.count({ required }, 1)) > 0) return options;
  }
  return [];
}

/** Turns the `-b` of `git checkout -b` into a word that a page must have. The `-atlas` of `maps -atlas` stays. */
export async function readOptions(index: SearchIndex, typed: Clause[]): Promise<Clause[]> {
  const others = typed.flatMap((clause) => (clause.isExcluded ? [] : clause.words));
  const clauses: Clause[] = [];
  for (const clause of typed) {
    const options = clause.isExcluded ? await findOptions(index, clause, others) : [];
    const plain = { ...clause, joined: undefined, isExcluded: false, isPlain: true };
    clauses.push(
      ...(options.length > 0 ? options.map((option) => ({ ...plain, words: [option] })) : [clause]),
    );
  }
  return clauses;
}
