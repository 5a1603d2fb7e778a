// Browsers keep such a file for a year, so a name that may only be a date, a word or a shelf mark does not count.
import { nameOf } from '../files/names.ts';

const MADE_BY_BUNDLERS = /\.(?:[cm]?js|css|map|wasm|woff2?|ttf|otf|eot)$/i;
const BUNDLERS_FOLDER = /(?:^|\/)(?:assets|_astro|_next|_nuxt|_app|static)\//;
const HEXADECIMAL = /(?:^|[._-])([\da-f]{8,128})(?=\.)/g;
/** Vite and Rollup write eight characters of base64url. */
const BASE_64 = /[.-]([\w-]{8})(?=\.(?:lean\.|min\.)?(?:\w+|\w+\.map)$)/;
const DIGITS_BUT_NO_DATE = /\.(?!19|20|\d{4}(?:19|20))\d{8}\.(?:js|css)$/;
const LONG_HASH = 16;

const countRuns = (text: string, kinds: RegExp): number => text.match(kinds)?.length ?? 0;

function isHexadecimalHash(digits: string, isBundled: boolean): boolean {
  const runs = countRuns(digits, /\d+|[a-f]+/g);
  if (digits.length >= LONG_HASH) return runs >= 4;
  return isBundled && runs >= 2;
}

/** Words have few changes between capitals, small letters and digits. */
function isBase64Hash(text: string): boolean {
  const isWords = /^(?:[A-Z]?[a-z]{3,}|[A-Z]{2,}|\d|[_-])+$/.test(text);
  return !isWords && /[A-Z]/.test(text) && countRuns(text, /[A-Z][a-z]{2,}|[A-Z]+|[a-z]+|\d+/g) >= 3;
}

/** Whether a build tool has put a hash of a file's content in its name, as in `main.469e66f6.js`. */
export function hasContentHash(path: string): boolean {
  const name = nameOf(path);
  const isBundled = MADE_BY_BUNDLERS.test(name) || BUNDLERS_FOLDER.test(path);
  for (const [, digits = ''] of name.matchAll(HEXADECIMAL))
    if (isHexadecimalHash(digits, isBundled)) return true;
  // One short hash in forty has no letter.
  if (BUNDLERS_FOLDER.test(path) && DIGITS_BUT_NO_DATE.test(name)) return true;
  return isBundled && isBase64Hash(BASE_64.exec(name)?.[1] ?? '');
}
