const KIDS = /\/Kids\s*\[([^\]]*)\]/g;
const REFERENCE = /(\d+)\s+\d+\s+R/g;
const DICTIONARY = /(?<!\d)(\d{1,10})\s+\d+\s+obj\s*<</g;

/**
 * PDF.js gives up on all the pages after one whose object is missing or is no dictionary. This adds a blank page in the
 * place of each such object, and a bad pointer at the end, which has PDF.js look through the whole file for objects.
 * Undefined if it finds none, as it cannot where the list of pages is compressed.
 */
export function replaceLostPages(bytes: Buffer): Buffer | undefined {
  const source = bytes.toString('latin1');
  const sound = new Set(Array.from(source.matchAll(DICTIONARY), ([, number]) => number));
  const listed = [...source.matchAll(KIDS)].flatMap(([, kids = '']) => [...kids.matchAll(REFERENCE)]);
  const lost = listed.map(([, number]) => number).filter((number) => !sound.has(number));
  if (lost.length === 0) return undefined;
  const blanks = lost.map((number) => `\n${number} 0 obj\n<< /Type /Page >>\nendobj`).join('');
  return Buffer.concat([bytes, Buffer.from(`${blanks}\nstartxref\n0\n%%EOF\n`)]);
}
