import { isAscii } from 'node:buffer';
import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { getBOMEncoding, normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { orElse } from '../../formats/or-else.ts';
import { HTML_SOURCES } from '../sources/sources.ts';
import { decode } from './decode.ts';
import { pathWithin } from './links.ts';

export interface AssetContext {
  /** True of a style sheet or a script. */
  isPartOfPage: boolean;
  findPagesEncoding: () => Promise<string | undefined>;
}

const WESTERN = 'windows-1252';
const LATIN_ENCODING = /^(?:windows-125[02478]|iso-8859-(?:[234]|1[03-6])|macintosh)$/;
const OWN_DECLARATION = /^(?:@charset\s+|\s*<\?xml\s[^<>]*?encoding\s*=\s*)["']([\w:.-]+)/i;
// Looked for in bytes that are not yet text, so the parser cannot be asked.
const PAGE_DECLARATION = /<meta\s[^<>]{0,500}?charset\s*=\s*["']?\s*([\w:.-]+)/i;
const JAPANESE_ESCAPES = ['\x1b$B', '\x1b$@'];
const HEAD_LENGTH = 8192;
const LEAST_CONFIDENCE = 30;
const CLEAR_LEAD = 1.5;
const WINDOWS_A_OGONEK = 0xb9;
const PAGES_ASKED = 3;
const LARGEST_PAGE_ASKED = 1024 * 1024;

function toLegacyEncoding(label: string | undefined): string | undefined {
  const encoding = label === undefined ? null : normalizeEncoding(label);
  return encoding && !/^(?:utf-|replacement)/.test(encoding) ? encoding : undefined;
}

/** The sample may end within a character. */
function isValidIn(encoding: string, sample: Buffer): boolean {
  const read = (): string => new TextDecoder(encoding, { fatal: true }).decode(sample, { stream: true });
  return orElse(read, undefined) !== undefined;
}

/** Accented letters come singly among plain ones, where other scripts make whole words of such bytes. */
function looksLatin(sample: Buffer): boolean {
  const runs = sample.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  const inWords = runs.filter((run) => new Set(run).size > 2 && run.length > 3);
  return inWords.join('').length * 4 < runs.join('').length;
}

/** Statistics are good at telling scripts apart, but take short Western text for something else. */
async function guessEncoding(sample: Buffer): Promise<string | undefined> {
  const { analyse } = await import('chardet');
  const candidates = analyse(sample).flatMap(({ name }) => toLegacyEncoding(name) ?? []);
  return candidates.find((encoding) => !LATIN_ENCODING.test(encoding) && isValidIn(encoding, sample));
}

/** Western text is the commonest, so another Latin encoding must fit clearly better. */
async function guessLatinEncoding(sample: Buffer): Promise<string | undefined> {
  const { analyse } = await import('chardet');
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

/** The encoding of a text file that is no page, from a sample of it that is not plain ASCII. */
export async function detectAssetEncoding(sample: Buffer, context: AssetContext): Promise<string> {
  const marked = getBOMEncoding(sample);
  if (marked) return marked;
  const { encoding } = decode(sample);
  if (encoding.startsWith('utf-16')) return encoding;
  if (isAscii(sample) && JAPANESE_ESCAPES.some((escape) => sample.includes(escape))) return 'iso-2022-jp';
  // A last byte that could begin a character is no sign of UTF-8.
  const endsInOnlyHighByte = !isAscii(sample) && isAscii(sample.subarray(0, -1));
  if (isValidIn('utf-8', sample) && !endsInOnlyHighByte) return 'utf-8';
  const declared = toLegacyEncoding(OWN_DECLARATION.exec(sample.toString('latin1', 0, HEAD_LENGTH))?.[1]);
  if (declared) return declared;
  if (encoding === 'utf-8') return encoding;

  const isLatin = looksLatin(sample);
  const ofPages = await context.findPagesEncoding();
  const isLikely =
    ofPages !== undefined && (context.isPartOfPage || LATIN_ENCODING.test(ofPages) === isLatin);
  if (isLikely && isValidIn(ofPages, sample)) return ofPages;
  return (await (isLatin ? guessLatinEncoding(sample) : guessEncoding(sample))) ?? WESTERN;
}

async function readDeclaredEncoding(page: string): Promise<string | undefined> {
  const stats = await stat(page);
  if (!stats.isFile() || stats.size > LARGEST_PAGE_ASKED) return undefined;
  const head = (await readFile(page)).toString('latin1', 0, HEAD_LENGTH);
  return toLegacyEncoding(PAGE_DECLARATION.exec(head)?.[1]);
}

/** The legacy encoding that the pages nearest to an asset declare, if they declare one. */
export async function findPagesEncoding(asset: string, siteRoot: string): Promise<string | undefined> {
  const root = await realpath(siteRoot);
  for (let folder = dirname(asset); pathWithin(root, folder) !== undefined; folder = dirname(folder)) {
    const names = await readdir(folder).catch(() => []);
    for (const name of names.filter((one) => HTML_SOURCES.isPage(one)).slice(0, PAGES_ASKED)) {
      const encoding = await readDeclaredEncoding(join(folder, name)).catch(() => undefined);
      if (encoding) return encoding;
    }
    if (folder === root) break;
  }
  return undefined;
}
