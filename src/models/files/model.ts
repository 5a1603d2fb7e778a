import type { JsonSchema } from '../../negotiation/index.ts';
import { nameOf } from '../../site/files/names.ts';
import { readItemDate } from '../../site/pages/dates.ts';
import type { Site } from '../../site/site.ts';
import { findMediaType } from '../../staff/uploads/targets.ts';
import { listKeywords } from '../../store/records/descriptions.ts';
import { isPicture, type Upload } from '../../store/records/uploads.ts';
import { ADDRESS, arrayOf, COUNT, described, LINKS, objectOf, TEXT, TEXT_OR_NULL, TIME } from '../schemas.ts';

export interface FileModel {
  id: number;
  name: string;
  type: string | null;
  size: number;
  sha256: string;
  url: string;
  mediaType: string;
  target: string;
  modified: string;
  download: string;
  thumbnail: string | null;
  preview: string | null;
  isReadable: boolean | null;
  title: string | null;
  author: string | null;
  authors: string[];
  date: string | null;
  dateText: string | null;
  description: string | null;
  keywords: string[];
  rights: string | null;
  alt: string | null;
  aggregation: string | null;
  links: Record<'html' | 'json' | 'xml' | 'rss', string>;
}

export const FILE_FIELDS: Record<keyof FileModel, JsonSchema> = {
  id: COUNT,
  name: TEXT,
  type: described(TEXT_OR_NULL, 'The naming rule that matched'),
  size: described(COUNT, 'In bytes'),
  sha256: TEXT,
  url: described(ADDRESS, 'The site address'),
  mediaType: TEXT,
  target: TEXT,
  modified: TIME,
  download: ADDRESS,
  thumbnail: described(TEXT_OR_NULL, 'For an image, once its job is done'),
  preview: described(TEXT_OR_NULL, 'For an image: a JPEG of at most 1,600 pixels'),
  isReadable: described(
    { type: ['boolean', 'null'] },
    'For an image, once its job has run: whether it can be shown',
  ),
  title: described(TEXT_OR_NULL, 'A file that has one is an item'),
  author: TEXT_OR_NULL,
  authors: arrayOf(TEXT),
  date: described(TEXT_OR_NULL, 'ISO 8601, at the precision given'),
  dateText: described(TEXT_OR_NULL, 'The date as it was written'),
  description: TEXT_OR_NULL,
  keywords: arrayOf(TEXT),
  rights: TEXT_OR_NULL,
  alt: described(TEXT_OR_NULL, 'What a picture shows, for those who cannot see it'),
  aggregation: TEXT_OR_NULL,
  links: LINKS,
};
export const FILE: JsonSchema = objectOf('File', FILE_FIELDS);

export function fileModel(site: Site, baseUrl: string, upload: Upload): FileModel {
  const { id, path, type, size, sha256, target } = upload;
  const name = nameOf(path);
  const own = `${baseUrl}files/${id}`;
  return {
    id,
    name,
    type,
    size,
    sha256,
    url: baseUrl + site.addresses.ofAsset(path),
    mediaType: site.folder.sources.isPage(name) ? 'text/html' : findMediaType(name),
    target,
    modified: new Date(upload.uploadedAt).toISOString(),
    download: `${own}/download`,
    thumbnail: upload.isReadable ? `${own}/thumbnail` : null,
    preview: isPicture(path) ? `${own}/preview` : null,
    isReadable: upload.isReadable === null ? null : upload.isReadable === 1,
    title: upload.title,
    author: upload.author,
    authors: upload.author?.split('; ') ?? [],
    ...readItemDate(upload, site.options.dateOrder),
    description: upload.description,
    keywords: listKeywords(upload),
    rights: upload.rights,
    alt: upload.alt,
    aggregation: upload.aggregation,
    links: { html: `${own}.html`, json: `${own}.json`, xml: `${own}.xml`, rss: `${own}.rss` },
  };
}
