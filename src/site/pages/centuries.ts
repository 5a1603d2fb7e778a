// The texts here are in lower case and have no accents.
const ORDINALS = `
  first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth
  sixteenth seventeenth eighteenth nineteenth twentieth twenty-first
`
  .trim()
  .split(/\s+/);
const NUMERALS = 'i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx xxi'.split(' ');
const NUMBER = String.raw`\b([1-9]\d?|${[...ORDINALS, ...NUMERALS].join('|')})`;
const NUMBER_FIRST = new RegExp(
  String.raw`${NUMBER}(?:st|nd|rd|th|e|er|eme|\.)?[ -](?:century|cent|c|siecle|jahrhundert|jh|eeuw|secolo)\b`,
);
const NUMBER_LAST = new RegExp(String.raw`\b(?:siglo|seculo|secolo) ${NUMBER}\b`);
// Archivists write "C19".
const SHORT = /^(?:(?:early|mid|late)[ -])?c(1\d|2[01])(?:th|st)?$/;
const BEFORE_CHRIST =
  /(?:\d|century|siecle|jahrhundert|jh\.?) ?(?:b\.? ?c\.?(?:e\b|(?!\w))|av\. ?j|v\. ?chr)/;

/** 19 for "19th century", "nineteenth century", "xixe siecle" or "siglo xix". */
export function findCentury(text: string): number | undefined {
  const [, number] = NUMBER_FIRST.exec(text) ?? NUMBER_LAST.exec(text) ?? SHORT.exec(text) ?? [];
  if (!number) return undefined;
  return Number(number) || Math.max(ORDINALS.indexOf(number), NUMERALS.indexOf(number)) + 1;
}

export function isBeforeChrist(text: string): boolean {
  return BEFORE_CHRIST.test(text);
}
