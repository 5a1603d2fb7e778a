// Guesses the encoding of text that is not Unicode and declares none.
import { createRequire } from 'node:module';
import { normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { orElse } from '../../formats/or-else.ts';

export const LATIN_ENCODING: RegExp = /^(?:windows-125[02478]|iso-8859-(?:[234]|1[03-6])|macintosh)$/;
const WESTERN = 'windows-1252';
const LEAST_CONFIDENCE = 30;
const CLEAR_LEAD = 1.5;
const WINDOWS_A_OGONEK = 0xb9;
/** Curly quotes, dashes, fractions and the like in windows-1252, which often stand side by side. */
const WESTERN_SIGNS = /[\x85\x91-\x97\xa0\xab\xb0\xb7\xbb-\xbe]/g;
const KANA = /[\u3041-\u30fc]/g;
/** A line of Icelandic can pass for Turkish. */
const SHORTEST_LATIN_SAMPLE = 200;
const LONGEST_SEARCHED = 256 * 1024;
const LONGEST_SAMPLE = 4096;
const LONGEST_ASCII_KEPT = 500;
const ASCII_RUN = /[^\x80-\xff]+/g;

const require = createRequire(import.meta.url);

function analyse(sample: Buffer): ReturnType<typeof import('chardet').analyse> {
  return (require('chardet') as typeof import('chardet')).analyse(sample);
}

export function toLegacyEncoding(label: string | undefined): string | undefined {
  const encoding = label === undefined ? null : normalizeEncoding(label);
  return encoding && !/^(?:utf-|replacement)/.test(encoding) ? encoding : undefined;
}

/** The sample may end within a character. */
export function isValidIn(encoding: string, sample: Buffer): boolean {
  const read = (): string => new TextDecoder(encoding, { fatal: true }).decode(sample, { stream: true });
  return orElse(read, undefined) !== undefined;
}

/** Accented letters come singly among plain ones, where other scripts make whole words of such bytes. */
export function looksLatin(sample: Buffer): boolean {
  const runs = sample.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  const inWords = runs.filter((run) => new Set(run.replace(WESTERN_SIGNS, '')).size > 2 && run.length > 3);
  return inWords.join('').length * 4 < runs.join('').length;
}

/** Statistics are good at telling scripts apart, but take short Western text for something else. */
function guessOtherScript(sample: Buffer): string | undefined {
  const candidates = analyse(sample).flatMap(({ name }) => toLegacyEncoding(name) ?? []);
  return candidates.find((encoding) => !LATIN_ENCODING.test(encoding) && isValidIn(encoding, sample));
}

/** Western text is the commonest, so another Latin encoding must fit clearly better. */
function guessLatinEncoding(sample: Buffer): string | undefined {
  const guesses = analyse(sample)
    .map((guess) => ({ ...guess, encoding: toLegacyEncoding(guess.name) ?? '' }))
    .filter(({ encoding }) => LATIN_ENCODING.test(encoding));
  const western = guesses.find(({ encoding }) => encoding === WESTERN)?.confidence ?? 0;
  const [best] = guesses;
  if (!best || best.confidence < LEAST_CONFIDENCE || best.confidence < western * CLEAR_LEAD) return undefined;
  // Polish from Windows can pass for ISO 8859-2, where its “ą” would be a Czech “š”.
  const isPolish = best.encoding === 'iso-8859-2' && best.lang === 'pl';
  return isPolish && sample.includes(WINDOWS_A_OGONEK) ? 'windows-1250' : best.encoding;
}

/** Statistics need more than a heading of Japanese, but no other text reads as so much kana. */
function looksLikeShiftJis(sample: Buffer): boolean {
  if (!isValidIn('shift_jis', sample)) return false;
  const wide = new TextDecoder('shift_jis').decode(sample).replace(/\p{ASCII}+/gu, '');
  const kana = wide.match(KANA)?.length ?? 0;
  return kana > 2 && kana * 3 > wide.length;
}

export function guessEncoding(sample: Buffer): string {
  if (looksLikeShiftJis(sample)) return 'shift_jis';
  return (looksLatin(sample) ? guessLatinEncoding(sample) : guessOtherScript(sample)) ?? WESTERN;
}

/** Goes by the lines that are not plain ASCII, since code and markup would drown them. */
export function guessFileEncoding(bytes: Buffer): string {
  const parts = bytes.toString('latin1', 0, LONGEST_SEARCHED).split(/\n|<[^<>\x80-\xff]*>/);
  // One long line, as of a script, could fill the sample before its first such byte.
  const lines = parts
    .filter((part) => /[\x80-\xff]/.test(part))
    .join(' ')
    .replace(ASCII_RUN, (run) => run.slice(-LONGEST_ASCII_KEPT));
  if (lines === '') return WESTERN;
  const sample = Buffer.from(`${lines} `.slice(0, LONGEST_SAMPLE), 'latin1');
  const encoding = guessEncoding(sample);
  return sample.length < SHORTEST_LATIN_SAMPLE && LATIN_ENCODING.test(encoding) ? WESTERN : encoding;
}
