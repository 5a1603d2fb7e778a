import type { VocabularyRow } from '../../store/pages/writer.ts';
import { findStems } from './stems.ts';
import { isUnspaced, splitParts, toToken } from './words.ts';

export interface Word {
  token: string;
  /** The tokens of its parts, each after a space. */
  parts: string;
  /** For counting it within one page: how often it has come, and in which page. */
  count: number;
  page: number;
}

const MOST_REMEMBERED = 100_000;

/** The words that the indexer has met. Each is taken apart and stemmed once, and then goes to the index. */
export class Vocabulary {
  unsaved: VocabularyRow[] = [];
  readonly #languages = new Map<string, Map<string, Word>>();
  #size = 0;

  /** Gives a function that looks up the words of a page in this language. */
  inLanguage(language: string): (written: string) => Word {
    if (this.#size > MOST_REMEMBERED) {
      this.#languages.clear();
      this.#size = 0;
    }
    const known = this.#languages.get(language) ?? new Map<string, Word>();
    this.#languages.set(language, known);
    const lookUp = (written: string): Word => known.get(written) ?? add(written);
    const add = (slice: string): Word => {
      // A slice of a text would keep the whole text in memory.
      const written = Buffer.from(slice).toString();
      const word = { token: toToken(written), parts: '', count: 0, page: 0 };
      known.set(written, word);
      this.#size++;
      for (const part of splitParts(written)) word.parts += ` ${lookUp(part).token}`;
      if (isUnspaced(written) || /^\d+$/.test(written)) return word;
      for (const stem of findStems(written.slice(0, word.token.length + 10), language))
        this.unsaved.push([word.token, stem]);
      return word;
    };
    return lookUp;
  }
}
