import { escapeUTF8 } from 'entities';
import type { Document } from '../../formats/shapes.ts';
import type { FeedItem, Shapes } from '../../negotiation/index.ts';
import { summariseUpload } from '../../catalog/indexing/file-summary.ts';
import { writeFields } from '../../staff/items/fields.ts';
import { COLUMN_NAMES } from '../../staff/items/sheet/columns.ts';
import { DESCRIPTION_FIELDS } from '../../store/records/descriptions.ts';
import type { Upload } from '../../store/records/uploads.ts';
import { toEvents } from '../pages/calendars.ts';
import { toCitation } from '../pages/citation.ts';
import { listItem } from '../pages/model.ts';
import type { PageModel } from '../pages/schemas.ts';
import { toDublinCore } from '../pages/shapes.ts';
import { stableUuid, type SiteServices } from '../site-services.ts';
import { fileModel, type FileModel } from './model.ts';

const summarise = ({ type, mediaType, size }: FileModel): string =>
  [type, mediaType, `${size.toLocaleString('en')} bytes`].filter(Boolean).join(', ');

function toFeedItem(uuid: string, file: FileModel): FeedItem {
  const { name, mediaType, size } = file;
  return {
    id: `urn:uuid:${stableUuid(uuid, `files/${file.id}`)}`,
    url: file.links.html,
    title: file.title ?? name,
    summary: file.description ?? summarise(file),
    author: file.author,
    authors: file.authors,
    categories: [...(file.type ? [file.type] : []), ...file.keywords],
    published: new Date(file.modified),
    updated: new Date(file.modified),
    image: file.thumbnail,
    // A page's source is never sent as it is.
    enclosure: mediaType === 'text/html' ? undefined : { url: file.download, mediaType, size },
  };
}

/** The shapes of one file, or of a list of them. */
export function fileShapes(
  services: SiteServices,
  { title, path, baseUrl }: Record<'title' | 'path' | 'baseUrl', string>,
  uploads: Upload[],
): Omit<Shapes, 'document'> & { document: () => Document } {
  const { site, uuid } = services;
  const files = uploads.map((upload) => fileModel(site, baseUrl, upload));
  const asPage = (upload: Upload): PageModel => listItem(site, baseUrl, summariseUpload(site, upload));
  const [url, publisher] = [baseUrl + site.routes.locate(path), site.name];
  const describe = ({ title: named, author, dateText, description, rights }: FileModel): string =>
    [files.length > 1 && named, author, dateText, description, rights]
      .map((text) => (text ? `<p>${escapeUTF8(text)}</p>` : ''))
      .join('');
  const paragraph = (file: FileModel): string =>
    `${describe(file)}<p><a href="${escapeUTF8(file.url)}">${escapeUTF8(file.name)}</a>: ${escapeUTF8(summarise(file))}<br>SHA-256: ${file.sha256}</p>`;
  return {
    feed: () => ({
      id: `urn:uuid:${stableUuid(uuid, `feed/${path}`)}`,
      title,
      url,
      author: publisher,
      items: files.map((file) => toFeedItem(uuid, file)),
    }),
    table: () => ({
      title,
      columns: [
        { label: 'Name', width: 36 },
        { label: 'Type', width: 12 },
        { label: 'Media type', width: 22 },
        { label: 'Size', type: 'number', width: 12 },
        { label: 'Modified', type: 'datetime', width: 18 },
        { label: 'URL', type: 'url', width: 44 },
        { label: 'SHA-256', width: 30 },
        ...DESCRIPTION_FIELDS.map((field) => ({ label: COLUMN_NAMES[field][0] ?? field, width: 26 })),
      ],
      sections: [
        {
          rows: files.map((file, place) => [
            file.name,
            file.type,
            file.mediaType,
            file.size,
            file.modified,
            file.url,
            file.sha256,
            ...Object.values(writeFields(uploads[place] as Upload)),
          ]),
        },
      ],
    }),
    document: () => ({ title, url, html: files.map(paragraph).join('\n') }),
    calendar: () => ({ title, events: uploads.flatMap((upload) => toEvents(services, asPage(upload))) }),
    graph: () =>
      files.map((file, place) =>
        file.title !== null
          ? toDublinCore(services, baseUrl, asPage(uploads[place] as Upload))
          : {
              url: file.url,
              title: file.name,
              identifier: `urn:sha256:${file.sha256}`,
              format: file.mediaType,
              modified: new Date(file.modified),
              publisher,
            },
      ),
    citations: () => uploads.map((upload) => toCitation(site, asPage(upload))),
  };
}
