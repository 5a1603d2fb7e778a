import { isPlaceholderDate } from '../../site/pages/placeholders.ts';
import type { DescriptionField } from '../../store/records/descriptions.ts';
import { withFileSource } from './byte-source.ts';
import { readAllTags } from './embedded/blocks.ts';
import { LATITUDE, type EmbeddedTags } from './embedded/tags.ts';

/** What a camera, a scanner or a photo program wrote into a picture. */
export interface EmbeddedMetadata {
  fields: Partial<Record<DescriptionField, string>>;
  /** Whether it says where it was taken. */
  hasPosition: boolean;
}

/** The tags that can give each field, best first: those of XMP, IPTC, Exif and PNG. */
const SOURCES: Partial<Record<DescriptionField, string[]>> = {
  title: [
    'dc:title',
    'ObjectName',
    'photoshop:Headline',
    'Headline',
    'XPTitle',
    'ImageDescription',
    'png:title',
  ],
  author: ['dc:creator', 'Byline', 'XPAuthor', 'Artist', 'png:author', 'png:artist'],
  date: [
    'photoshop:DateCreated',
    'DateCreated',
    'DateTimeOriginal',
    'exif:DateTimeOriginal',
    'CreateDate',
    'xmp:CreateDate',
    'png:creation time',
  ],
  description: ['dc:description', 'Caption', 'XPComment', 'png:description'],
  keywords: ['dc:subject', 'Keywords', 'XPKeywords'],
  rights: ['dc:rights', 'CopyrightNotice', 'Copyright', 'png:copyright'],
};

/** `2015:06:07 10:00:00` and `20150607` are both 2015-06-07. Zeros stand for what is not known. */
function toIsoDate(text: string): string {
  const parts = /^(\d{4})[:-]?(\d\d)?[:-]?(\d\d)?/.exec(text)?.slice(1) ?? [];
  const unknown = parts.findIndex((part) => !Number(part));
  const date = (unknown === -1 ? parts : parts.slice(0, unknown)).join('-');
  return isPlaceholderDate(date, date, 'program') ? '' : date;
}

/** A program may have written the same block twice. */
function joinTexts(tags: EmbeddedTags, wanted: string): string {
  const texts = tags.filter(([name]) => name === wanted).map(([, text]) => text.replaceAll('\0', '').trim());
  return [...new Set(texts)].filter(Boolean).join('; ');
}

export async function readEmbedded(path: string): Promise<EmbeddedMetadata> {
  const tags = await withFileSource(path, (source) => readAllTags(path, source));
  const fields: EmbeddedMetadata['fields'] = {};
  for (const [field, names] of Object.entries(SOURCES) as [DescriptionField, string[]][]) {
    const texts = names.map((name) => joinTexts(tags, name));
    const found = (field === 'date' ? texts.map(toIsoDate) : texts).find(Boolean);
    if (found) fields[field] = found;
  }
  return { fields, hasPosition: tags.some(([name]) => name === LATITUDE) };
}
