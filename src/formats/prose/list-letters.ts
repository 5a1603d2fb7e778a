import type { HtmlElement } from '../../html/tree.ts';
import { readListType } from '../simplify/list-type.ts';

const ROMAN_DIGITS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const LARGEST_ROMAN = 3999;
const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';

function toRoman(number: number): string {
  const digit = ROMAN_DIGITS.find(([, value]) => value <= number);
  return digit ? digit[0] + toRoman(number - digit[1]) : '';
}

/** After "z" comes "aa". */
function toAlphabetic(number: number): string {
  if (number < 1) return '';
  return toAlphabetic(Math.floor((number - 1) / ALPHABET.length)) + ALPHABET[(number - 1) % ALPHABET.length];
}

/** The letters or Roman numerals of a list that has them. As in a browser, a number that has none stays as it is. */
export function toLetters(list: HtmlElement, numbers: number[]): string[] | undefined {
  const type = readListType(list);
  if (!type || type === '1') return undefined;
  const isRoman = type.toLowerCase() === 'i';
  return numbers.map((number) => {
    if (number < 1 || (isRoman && number > LARGEST_ROMAN)) return String(number);
    const letters = isRoman ? toRoman(number) : toAlphabetic(number);
    return type === type.toUpperCase() ? letters.toUpperCase() : letters;
  });
}
