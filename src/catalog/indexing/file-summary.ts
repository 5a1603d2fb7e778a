import { mime } from '@fastify/send';
import { nameOf } from '../../site/files/names.ts';
import { readItemDate } from '../../site/pages/dates.ts';
import { NO_METADATA } from '../../site/pages/metadata.ts';
import type { PageSummary } from '../../site/pages/page.ts';
import type { Site } from '../../site/site.ts';
import { listKeywords } from '../../store/records/descriptions.ts';
import { isPicture, type Upload } from '../../store/records/uploads.ts';

const TYPES: Record<string, string | undefined> = {
  image: 'StillImage',
  audio: 'Sound',
  video: 'MovingImage',
};

/** A file that has only its name. It has no other formats. */
export function summariseFile(
  { addresses, options }: Site,
  id: string,
  path: string,
  modified: Date,
): PageSummary {
  const url = addresses.ofAsset(path);
  return {
    ...NO_METADATA,
    id,
    kind: 'file',
    title: nameOf(path),
    shortTitle: nameOf(path),
    opening: null,
    language: options.language,
    languages: [],
    aggregation: null,
    address: { url, stem: url, taken: [], isOnlyFormat: true },
    linkBase: url,
    baseHref: undefined,
    modified: modified.toISOString(),
    isNoindex: true,
  };
}

/** The summary of an upload and its description. One with a title is an item, whose address is that of its own page. */
export function summariseUpload(site: Site, upload: Upload): PageSummary {
  const { path, title, author, description, rights, aggregation } = upload;
  const id = `files/${upload.id}`;
  const file = summariseFile(site, id, path, new Date(Math.max(upload.uploadedAt, upload.describedAt ?? 0)));
  const route = site.routes.locate(id);
  const address = { ...file.address, stem: route, isOnlyFormat: false };
  const mediaType = mime.getType(path) ?? 'application/octet-stream';
  const described: PageSummary = {
    ...file,
    address,
    author,
    authors: author?.split('; ') ?? [],
    description,
    keywords: listKeywords(upload),
    ...readItemDate(upload, site.options.dateOrder),
    thumbnail: isPicture(path) ? `<%BASEURL%>${route}/thumbnail` : null,
  };
  if (title === null) return described;
  return {
    ...described,
    title,
    shortTitle: title,
    languages: [file.language],
    aggregation,
    banner: 'NONE',
    address: { ...address, url: route },
    meta: {
      'dc.format': [mediaType],
      'dc.type': [TYPES[mediaType.replace(/\/.*/, '')] ?? 'Text'],
      ...(rights && { 'dc.rights': [rights] }),
    },
    isNoindex: false,
  };
}
