// Stop words are those that hold a sentence together and say nothing of its subject, such as "how", "do" and "the".
import { createRequire } from 'node:module';
import { fold } from '../../../store/pages/keys.ts';
import { nameLanguage } from '../stems.ts';

/** What the published lists lack, most of all the words that start a question. */
const ADDED: Record<string, string> = {
  english: 'a s',
  french: 'a comment où quand pourquoi combien quoi puis peut peux faut',
  german: 'wann warum wer wieso woher wohin',
  italian: 'quando perché quanto',
  portuguese: 'onde quando porque quanto quais posso',
  spanish: 'cuándo cuánto cuánta cuántos cuántas cuáles quiénes',
};
/** A list of more words than this also has nouns, such as the Spanish for "account". Its short words are safe. */
const LONGEST_SAFE_LIST = 300;
const LONGEST_SAFE_WORD = 5;

const require = createRequire(import.meta.url);
const lists = new Map<string, ReadonlySet<string>>();

function readList(name: string): ReadonlySet<string> {
  const { stopwords } = require(`@orama/stopwords/${name}`) as { stopwords: string[] };
  const safe = stopwords.filter(
    ({ length }) => stopwords.length <= LONGEST_SAFE_LIST || length <= LONGEST_SAFE_WORD,
  );
  return new Set([...safe, ...(ADDED[name]?.split(' ') ?? [])].map(fold));
}

/** The stop words of whichever language has most of these folded words. "Die" and "war" are stop words only in German. */
export function chooseStopWords(words: string[], languages: string[]): ReadonlySet<string> {
  let best = { list: new Set<string>() as ReadonlySet<string>, count: 0 };
  for (const name of new Set([...languages, 'en'].flatMap((tag) => nameLanguage(tag) ?? []))) {
    const list = lists.get(name) ?? readList(name);
    lists.set(name, list);
    const count = words.filter((word) => list.has(word)).length;
    if (count > best.count) best = { list, count };
  }
  return best.list;
}
