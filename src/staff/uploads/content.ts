import { Problem } from '../../formats/problem.ts';
import { decode } from '../../site/files/decode.ts';
import { HTML_SOURCES } from '../../site/sources/sources.ts';
import { withFileSource } from '../jobs/byte-source.ts';
import { startsAsTiff } from '../jobs/tiff/directories.ts';
import { extensionOf } from '../writing/names.ts';
import { findMediaType } from './targets.ts';
import { phrase } from '../phrase.ts';

const SAMPLE_BYTES = 8192;
const TEXT_TYPE = /^text\/|[/+](?:json|xml|javascript)$/;
const CONTROL = /[^\P{Cc}\s\x80-\x9f]/gu;
const MOST_CONTROLS = 0.05;

/** By extension, what `file-type` may find in a file's first bytes. An office file may show only its container. */
const SIGNATURES: Record<string, string[] | undefined> = {
  jpg: ['jpg'],
  jpeg: ['jpg'],
  png: ['png', 'apng'],
  gif: ['gif'],
  webp: ['webp'],
  avif: ['avif'],
  tif: ['tif'],
  tiff: ['tif'],
  jp2: ['jp2', 'jpx'],
  pdf: ['pdf', 'ai'],
  rtf: ['rtf'],
  doc: ['cfb', 'rtf'],
  xls: ['cfb'],
  ppt: ['cfb'],
  ...Object.fromEntries(
    ['zip', 'docx', 'xlsx', 'pptx', 'odt', 'ods', 'odp', 'epub'].map((name) => [name, ['zip']]),
  ),
};

/** Extensions that `file-type` knows as one kind of file, but that other kinds have too. Their content is not checked. */
const SHARED_EXTENSIONS = new Set('alias dat dcm dmg it mts pgp reg sav stl'.split(' '));

function isText(sample: Buffer): boolean {
  const { text } = decode(sample);
  const controls = text.match(CONTROL)?.length ?? 0;
  return !text.includes('\0') && !text.startsWith('%PDF-') && controls <= 1 + text.length * MOST_CONTROLS;
}

async function fits(name: string, sample: Buffer): Promise<boolean> {
  const extension = extensionOf(name).slice(1);
  const expected = SIGNATURES[extension];
  if (
    !expected &&
    (HTML_SOURCES.isPage(name) || extension === 'sitemap' || TEXT_TYPE.test(findMediaType(name)))
  )
    return isText(sample);
  const { fileTypeFromBuffer, supportedExtensions } = await import('file-type');
  // Nothing is known of how such a file starts.
  if (!expected && (!supportedExtensions.has(extension) || SHARED_EXTENSIONS.has(extension))) return true;
  // The library gives up on a TIFF whose directory lies beyond the sample, as most do.
  if (expected?.includes('tif')) return startsAsTiff(sample);
  if (expected?.includes('zip') && sample.toString('hex', 0, 4) === '504b0304') return true;
  const found = await fileTypeFromBuffer(sample).catch(() => undefined);
  return found !== undefined && (expected?.includes(found.ext) ?? true);
}

/** Throws unless the file starts as its extension says that it should. */
export async function checkContent(name: string, file: string): Promise<void> {
  const sample = await withFileSource(file, (source) => source(0, SAMPLE_BYTES));
  if (await fits(name, sample)) return;
  if (sample.length === 0) throw new Problem(415, phrase('problems.upload.empty'));
  throw new Problem(415, phrase('problems.upload.content', { extension: extensionOf(name) }));
}
