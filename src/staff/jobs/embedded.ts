import exifr from 'exifr';
import { decodeHTML } from 'entities';
import sharp from 'sharp';
import { decodeText } from '../../site/files/decode.ts';
import { isPlaceholderDate } from '../../site/pages/placeholders.ts';
import type { DescriptionField } from '../../store/records/descriptions.ts';

/** What a camera, a scanner or a photo program wrote into a picture. */
export interface EmbeddedMetadata {
  fields: Partial<Record<DescriptionField, string>>;
  /** Whether it says where it was taken. */
  hasPosition: boolean;
}

type Tags = Record<string, unknown>;

/** The tags of XMP, IPTC and Exif that can give each field, best first. */
const SOURCES: Partial<Record<DescriptionField, string[]>> = {
  title: ['title', 'ObjectName', 'Headline', 'XPTitle', 'ImageDescription'],
  author: ['creator', 'Byline', 'XPAuthor', 'Artist'],
  date: ['DateCreated', 'DateTimeOriginal', 'CreateDate'],
  description: ['description', 'Caption', 'XPComment'],
  keywords: ['subject', 'Keywords', 'XPKeywords'],
  rights: ['rights', 'CopyrightNotice', 'Copyright'],
};
const OPTIONS = { xmp: true, iptc: true, gps: true, reviveValues: false };
const EXIF_HEADER = 'Exif\0\0';

function toTexts(value: unknown, tag: string): string[] {
  if (typeof value === 'string' || typeof value === 'number') return [String(value)];
  // Windows writes its own tags in UTF-16.
  if (value instanceof Uint8Array)
    return tag.startsWith('XP') ? [Buffer.from(value).toString('utf16le')] : [];
  if (Array.isArray(value)) {
    const isTranslated = value.some((member) => typeof member === 'object');
    return (isTranslated ? value.slice(0, 1) : value).flatMap((member) => toTexts(member, tag));
  }
  return typeof value === 'object' && value !== null ? toTexts((value as Tags).value, tag) : [];
}

/** The library reads IPTC as Latin-1 whatever it is, and leaves XMP's character references as they are. */
function repair(text: string): string {
  const isBytes = /^[^\u0100-\uffff]*$/.test(text) && /[\u00c2-\u00f4][\u0080-\u00bf]/.test(text);
  const decoded = isBytes ? decodeText(Buffer.from(text, 'latin1')) : text;
  return decoded
    .replace(/&#?\w+;/g, (reference) => decodeHTML(reference))
    .replaceAll('\0', '')
    .trim();
}

/** `2015:06:07 10:00:00` and `20150607` are both 2015-06-07. Zeros stand for what is not known. */
function toIsoDate(text: string): string {
  const parts = /^(\d{4})[:-]?(\d\d)?[:-]?(\d\d)?/.exec(text)?.slice(1) ?? [];
  const unknown = parts.findIndex((part) => !Number(part));
  const date = (unknown === -1 ? parts : parts.slice(0, unknown)).join('-');
  return isPlaceholderDate(date, date, 'program') ? '' : date;
}

/** The library does not know every container, WebP for one. libvips finds the same blocks in those. */
async function readBlocks(path: string): Promise<Tags> {
  const { exif, xmp } = await sharp(path, { limitInputPixels: false }).metadata();
  const start = exif?.toString('latin1', 0, EXIF_HEADER.length) === EXIF_HEADER ? EXIF_HEADER.length : 0;
  const fromExif = exif && ((await exifr.parse(exif.subarray(start), OPTIONS)) as Tags | undefined);
  const namespaces = xmp && ((await exifr.sidecar(xmp, OPTIONS, 'xmp')) as Record<string, Tags> | undefined);
  return Object.assign({}, fromExif, ...Object.values(namespaces ?? {})) as Tags;
}

export async function readEmbedded(path: string): Promise<EmbeddedMetadata> {
  const parsed = (await exifr.parse(path, OPTIONS).catch(() => readBlocks(path))) as Tags | undefined;
  const tags = parsed ?? {};
  const fields: EmbeddedMetadata['fields'] = {};
  for (const [field, names] of Object.entries(SOURCES) as [DescriptionField, string[]][]) {
    const texts = names.map((name) => toTexts(tags[name], name).map(repair).filter(Boolean).join('; '));
    const found = (field === 'date' ? texts.map(toIsoDate) : texts).find(Boolean);
    if (found) fields[field] = found;
  }
  return { fields, hasPosition: tags.GPSLatitude !== undefined };
}
