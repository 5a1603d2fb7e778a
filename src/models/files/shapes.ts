import { escapeUTF8 } from 'entities';
import type { FeedItem, Shapes } from '../../negotiation/index.ts';
import { readPageName } from '../../site/files/names.ts';
import { stableUuid, type SiteServices } from '../site-services.ts';
import type { FileModel } from './model.ts';

const summarise = ({ type, mediaType, size }: FileModel): string =>
  [type, mediaType, `${size.toLocaleString('en')} bytes`].filter(Boolean).join(', ');

function toFeedItem(uuid: string, file: FileModel): FeedItem {
  const { name, mediaType, size } = file;
  return {
    id: `urn:uuid:${stableUuid(uuid, `files/${file.id}`)}`,
    url: file.links.html,
    title: name,
    summary: summarise(file),
    categories: file.type ? [file.type] : [],
    published: new Date(file.modified),
    updated: new Date(file.modified),
    image: file.thumbnail,
    // A page's source is never sent as it is.
    enclosure: readPageName(name) ? undefined : { url: file.download, mediaType, size },
  };
}

/** The shapes of one file, or of a list of them. */
export function fileShapes(
  { site, uuid }: SiteServices,
  { title, path, baseUrl }: Record<'title' | 'path' | 'baseUrl', string>,
  files: FileModel[],
): Shapes {
  const [url, publisher] = [baseUrl + path, site.name];
  const paragraph = (file: FileModel): string =>
    `<p><a href="${escapeUTF8(file.url)}">${escapeUTF8(file.name)}</a>: ${escapeUTF8(summarise(file))}<br>SHA-256: ${file.sha256}</p>`;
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
      ],
      sections: [
        {
          rows: files.map((file) => [
            file.name,
            file.type,
            file.mediaType,
            file.size,
            file.modified,
            file.url,
            file.sha256,
          ]),
        },
      ],
    }),
    document: () => ({ title, url, html: files.map(paragraph).join('\n') }),
    calendar: () => ({
      title,
      events: files.map(({ id, name, modified, links }) => ({
        id: stableUuid(uuid, `files/${id}`),
        title: name,
        start: modified,
        updated: new Date(modified),
        url: links.html,
      })),
    }),
    graph: () =>
      files.map((file) => ({
        url: file.url,
        title: file.name,
        identifier: `urn:sha256:${file.sha256}`,
        format: file.mediaType,
        modified: new Date(file.modified),
        publisher,
      })),
  };
}
