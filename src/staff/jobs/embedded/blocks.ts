import sharp from 'sharp';
import { decodeText } from '../../../site/files/decode.ts';
import { bufferSource, type ByteSource } from '../byte-source.ts';
import { readDirectories, startsAsTiff } from '../tiff/directories.ts';
import { readExif } from './exif.ts';
import { readIptc } from './iptc.ts';
import { readJpegSegments } from './jpeg.ts';
import { readPngNotes, readRawProfile, type PngNote } from './png.ts';
import type { EmbeddedTags } from './tags.ts';
import { readXmp } from './xmp.ts';

type BlockKind = 'exif' | 'iptc' | 'xmp';

const EXIF_HEADER = 'Exif\0\0';
const XMP_HEADER = 'http://ns.adobe.com/xap/1.0/\0';
const PHOTOSHOP_HEADER = 'Photoshop 3.0\0';
const TIFF_TAGS = { xmp: 700, iptc: 33723, photoshop: 34377 };
const RAW_PROFILES: Record<string, BlockKind | undefined> = {
  'raw profile type exif': 'exif',
  'raw profile type app1': 'exif',
  'raw profile type iptc': 'iptc',
  'raw profile type 8bim': 'iptc',
  'raw profile type xmp': 'xmp',
};

function afterHeader(block: Buffer, header: string): Buffer | undefined {
  return block.toString('latin1', 0, header.length) === header ? block.subarray(header.length) : undefined;
}

async function readBlock(kind: BlockKind, block: Buffer | undefined): Promise<EmbeddedTags> {
  if (!block) return [];
  try {
    if (kind === 'xmp') return readXmp(block);
    if (kind === 'iptc') return readIptc(block);
    return await readExif(bufferSource(afterHeader(block, EXIF_HEADER) ?? block));
  } catch {
    // A damaged block must not hide the others, one of which may hold a position.
    return [];
  }
}

async function readTiff(source: ByteSource): Promise<EmbeddedTags> {
  const { value: first } = await readDirectories(source).next();
  const iptc = (await first?.bytes(TIFF_TAGS.iptc)) ?? (await first?.bytes(TIFF_TAGS.photoshop));
  const xmp = await first?.bytes(TIFF_TAGS.xmp);
  return [...(await readExif(source)), ...(await readBlock('iptc', iptc)), ...(await readBlock('xmp', xmp))];
}

async function readPngNote([keyword, content]: PngNote): Promise<EmbeddedTags> {
  if (keyword === 'eXIf') return readBlock('exif', content);
  if (keyword === 'XML:com.adobe.xmp') return readBlock('xmp', content);
  const kind = RAW_PROFILES[keyword.toLowerCase()];
  if (kind) return readBlock(kind, readRawProfile(content));
  return [[`png:${keyword.toLowerCase()}`, decodeText(content)]];
}

async function readPng(source: ByteSource): Promise<EmbeddedTags> {
  const notes = await readPngNotes(source);
  const tags = await Promise.all(notes.map(readPngNote));
  return tags.flat();
}

async function readJpeg(source: ByteSource): Promise<EmbeddedTags> {
  const segments = await readJpegSegments(source);
  const partsAfter = (header: string): Buffer[] =>
    segments.flatMap((segment) => afterHeader(segment, header) ?? []);
  const tags = await Promise.all([
    ...partsAfter(EXIF_HEADER).map((block) => readBlock('exif', block)),
    ...partsAfter(XMP_HEADER).map((block) => readBlock('xmp', block)),
    // Photoshop's resources go on from one segment to the next.
    readBlock('iptc', Buffer.concat(partsAfter(PHOTOSHOP_HEADER))),
  ]);
  return tags.flat();
}

async function readOther(path: string): Promise<EmbeddedTags> {
  const blocks = await sharp(path, { limitInputPixels: false, failOn: 'none' }).metadata();
  const kinds: BlockKind[] = ['exif', 'iptc', 'xmp'];
  const tags = await Promise.all(kinds.map((kind) => readBlock(kind, blocks[kind])));
  return tags.flat();
}

/** Finds the blocks of Exif, IPTC and XMP wherever this kind of picture keeps them, and reads them all. */
export async function readAllTags(path: string, source: ByteSource): Promise<EmbeddedTags> {
  const start = await source(0, 4);
  if (startsAsTiff(start)) return readTiff(source);
  if (start.toString('latin1') === '\x89PNG') return readPng(source);
  if (start.toString('hex', 0, 2) === 'ffd8') return readJpeg(source);
  return readOther(path);
}
