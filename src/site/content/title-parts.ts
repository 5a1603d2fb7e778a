export const SEPARATOR: RegExp =
  /\s+(?:[-–—|·•»«:/>]|::|--)\s+|:\s+|\s*[|｜]\s*|\s+(?=\((?:[^()]|\([^()]*\))+\)$)/g;
// Chinese and Japanese are written without spaces, so each character counts as a word.
const WORD = /[\u3040-\u9fff]|(?:(?![\u3040-\u9fff])[\p{L}\p{M}\p{N}])+/gu;
const LONGEST_TITLE = 400;
const MOST_SEPARATORS = 6;

/** A stretch of a title that has a separator or an end of the title on each side. */
export interface TitlePart {
  text: string;
  words: string[];
  /** The rest of the title on each side, with the separators. */
  before: string;
  after: string;
}

export function toWords(text: string): string[] {
  return text.trim().slice(0, LONGEST_TITLE).toLowerCase().match(WORD) ?? [];
}

/** From 0, when two texts share no word, to 1, when they have the same ones. */
export function measureAgreement(words: readonly string[], others: readonly string[]): number {
  const count = (some: readonly string[], among: readonly string[]): number =>
    some.filter((word) => among.includes(word)).length;
  const shared = count(words, others);
  return shared === 0 ? 0 : (shared + count(others, words)) / (words.length + others.length);
}

/** "A - B | C" has the parts "A", "A - B", "A - B | C", "B", "B | C" and "C". */
export function listTitleParts(title: string): TitlePart[] {
  if (title.length > LONGEST_TITLE) return [];
  const separators = [...title.matchAll(SEPARATOR)].slice(-MOST_SEPARATORS);
  const starts = [0, ...separators.map(({ 0: separator, index }) => index + separator.length)];
  const ends = [...separators.map(({ index }) => index), title.length];
  return starts.flatMap((start) =>
    ends
      .filter((end) => end > start)
      .map((end) => {
        const text = title.slice(start, end);
        const [before, after] = [title.slice(0, start), title.slice(end)];
        return { text, words: toWords(text), before, after };
      }),
  );
}
