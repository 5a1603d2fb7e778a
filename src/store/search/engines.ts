import { allOf, type Condition } from '../database/conditions.ts';
import type { Sql } from '../database/database.ts';

/** Tokens that follow one another. None holds a quote, a backslash, `%` or `_`. */
export interface TokenPhrase {
  tokens: string[];
  /** The last token need only start so. */
  isPrefix?: boolean;
}

/** A page matches if it has one phrase from each required group, and none of the excluded ones. */
export interface TokenQuery {
  required: TokenPhrase[][];
  excluded?: TokenPhrase[];
}

/**
 * What differs between the two databases' full-text search. They only say which pages match, and are not asked
 * to rank them, so both give the same results.
 */
export interface Engine {
  column: string;
  toValue: (tokens: string) => string;
  /** The condition on `page_words`. */
  toCondition: (match: TokenQuery) => Condition;
}

const sqlite: Engine = {
  column: 'tokens',
  toValue: (tokens) => tokens,
  toCondition({ required, excluded = [] }) {
    const write = ({ tokens, isPrefix }: TokenPhrase): string =>
      `"${tokens.join(' ')}"${isPrefix ? '*' : ''}`;
    const wanted = required.map((group) => `(${group.map(write).join(' OR ')})`).join(' AND ');
    const unwanted = excluded.length > 0 ? ` NOT (${excluded.map(write).join(' OR ')})` : '';
    return { sql: 'page_words MATCH ?', values: [`(${wanted})${unwanted}`] };
  },
};

// PostgreSQL allows the tokens of a tsvector 1 MB together.
const MOST_VECTOR_BYTES = 1_000_000;
const MOST_SPARED = 20_000;
const listDistinct = (tokens: string): string[] => [...new Set(tokens.match(/[^ \n]+/g))];
const isOneToken = ({ tokens }: TokenPhrase): boolean => tokens.length === 1;

/** A tsvector keeps only 255 positions of a word, so it is given none, and phrases are sought in the stored tokens. */
function hasPhrase(phrases: TokenPhrase[]): Condition {
  return {
    sql: `(SELECT replace(tokens, chr(10), '') || ' ' LIKE ANY (ARRAY[${phrases.map(() => '?').join()}])
           FROM page_texts t WHERE t.n = page_words.rowid)`,
    values: phrases.map(({ tokens, isPrefix }) => `% ${tokens.join(' ')}${isPrefix ? '' : ' '}%`),
  };
}

const postgres: Engine = {
  column: 'words',
  toValue(tokens) {
    // The last line starts with the fields and the links, which must outlast the words of a page that has too many.
    const lastLine = tokens.slice(tokens.lastIndexOf('\n') + 1);
    const distinct = new Set([...listDistinct(lastLine).slice(0, MOST_SPARED), ...listDistinct(tokens)]);
    let bytes = 0;
    const kept = [...distinct].filter((token) => (bytes += Buffer.byteLength(token)) < MOST_VECTOR_BYTES);
    return kept.map((token) => `'${token}'`).join(' ');
  },
  toCondition({ required, excluded = [] }) {
    const write = ({ tokens, isPrefix }: TokenPhrase): string =>
      `('${tokens.join("' & '")}'${isPrefix ? ':*' : ''})`;
    const query = [
      ...required.map((group) => `(${group.map(write).join(' | ')})`),
      ...excluded.filter(isOneToken).map((phrase) => `!${write(phrase)}`),
    ];
    const checks = required.filter((group) => !group.every(isOneToken)).map(hasPhrase);
    const phrases = excluded.filter((phrase) => !isOneToken(phrase));
    if (phrases.length > 0) checks.push({ ...hasPhrase(phrases), sql: `NOT ${hasPhrase(phrases).sql}` });
    return allOf([{ sql: 'words @@ CAST(? AS tsquery)', values: [query.join(' & ')] }, ...checks]);
  },
};

export function chooseEngine(sql: Sql): Engine {
  return sql.dialect === 'sqlite' ? sqlite : postgres;
}
