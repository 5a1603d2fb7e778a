import { isAscii } from 'node:buffer';
import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { getBOMEncoding } from '@exodus/bytes/encoding.js';
import { HTML_SOURCES } from '../sources/sources.ts';
import { decode } from './decode.ts';
import { guessEncoding, isValidIn, LATIN_ENCODING, looksLatin, toLegacyEncoding } from './guess-encoding.ts';
import { pathWithin } from './links.ts';

export interface AssetContext {
  /** True of a style sheet or a script. */
  isPartOfPage: boolean;
  findPagesEncoding: () => Promise<string | undefined>;
}

const OWN_DECLARATION = /^(?:@charset\s+|\s*<\?xml\s[^<>]*?encoding\s*=\s*)["']([\w:.-]+)/i;
// Looked for in bytes that are not yet text, so the parser cannot be asked.
const PAGE_DECLARATION = /<meta\s[^<>]{0,500}?charset\s*=\s*["']?\s*([\w:.-]+)/i;
const JAPANESE_ESCAPES = ['\x1b$B', '\x1b$@'];
const HEAD_LENGTH = 8192;
const PAGES_ASKED = 3;
const LARGEST_PAGE_ASKED = 1024 * 1024;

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
  return guessEncoding(sample);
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
