const BEYOND_ASCII = /[\u0080-\uffff]+/g;
// Only European accents and optional vowel points: the marks of other scripts make other letters.
const ACCENTS = /\u00ad|[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u0652]/g;
const RESPELLED: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ı: 'i',
  ς: 'σ',
};
const RESPELLABLE = new RegExp(`[${Object.keys(RESPELLED).join('')}]`, 'g');

/** Without letter case or accents. */
export function fold(text: string): string {
  return text.toLowerCase().replace(BEYOND_ASCII, (run) =>
    run
      .normalize('NFKD')
      .toLowerCase()
      .replace(ACCENTS, '')
      .replace(RESPELLABLE, (letter) => RESPELLED[letter] ?? letter)
      .normalize('NFC'),
  );
}

/** What a name or a title is compared and sorted by. */
export function toKey(text: string): string {
  return fold(text.slice(0, 300))
    .replace(/\s+/g, ' ')
    .replace(/^[\s"'“‘«¿¡]+|\s+$/g, '');
}
