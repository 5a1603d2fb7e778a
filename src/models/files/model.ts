import type { Static } from 'typebox';
import { nameOf } from '../../site/files/names.ts';
import { readItemDate } from '../../site/pages/dates.ts';
import type { Site } from '../../site/site.ts';
import { HTML_SOURCES } from '../../site/sources/sources.ts';
import { findMediaType } from '../../staff/uploads/targets.ts';
import { listKeywords } from '../../store/records/descriptions.ts';
import { isPicture, type Upload } from '../../store/records/uploads.ts';
import { DATE_FIELDS } from '../pages/schemas.ts';
import {
  ADDRESS,
  COUNT,
  described,
  FLAG,
  LINKS,
  linksTo,
  modelOf,
  orNull,
  TEXT,
  TEXT_OR_NULL,
  TEXTS,
  TIME,
} from '../schemas.ts';

export const FILE = modelOf('File', {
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
  isReadable: described(orNull(FLAG), 'For an image, once its job has run: whether it can be shown'),
  title: described(TEXT_OR_NULL, 'A file that has one is an item'),
  author: TEXT_OR_NULL,
  authors: TEXTS,
  ...DATE_FIELDS,
  description: TEXT_OR_NULL,
  keywords: TEXTS,
  rights: TEXT_OR_NULL,
  alt: described(TEXT_OR_NULL, 'What a picture shows, for those who cannot see it'),
  aggregation: TEXT_OR_NULL,
  links: LINKS,
});

export type FileModel = Static<typeof FILE>;

export function fileModel(site: Site, baseUrl: string, upload: Upload): FileModel {
  const { id, path, type, size, sha256, target } = upload;
  const name = nameOf(path);
  const own = `${baseUrl}${site.routes.prefix}files/${id}`;
  return {
    id,
    name,
    type,
    size,
    sha256,
    url: baseUrl + site.addresses.ofAsset(path),
    mediaType: HTML_SOURCES.isPage(name) ? 'text/html' : findMediaType(name),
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
    links: linksTo(own),
  };
}
