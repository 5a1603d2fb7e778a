import Type, { type Static } from 'typebox';
import { summariseUpload } from '../../catalog/indexing/file-summary.ts';
import type { Document } from '../../formats/shapes.ts';
import { offer, Problem, type Offer } from '../../negotiation/index.ts';
import { isMissing } from '../../site/files/site-error.ts';
import type { Site } from '../../site/site.ts';
import { FILE_KINDS, type Upload, type UploadFilter } from '../../store/records/uploads.ts';
import type { Subscription } from '../frame/subscriptions.ts';
import { inputOf } from '../inputs.ts';
import { LARGEST_LIMIT, listNumbered, NUMBERED_QUERY, pickQuery, type Paging } from '../list-query.ts';
import { describeCitation, toCitation } from '../pages/citation.ts';
import { listItem } from '../pages/model.ts';
import { described, listOf, TEXT } from '../schemas.ts';
import { FILES_SOURCE, type PublicFiles, type SiteServices } from '../site-services.ts';
import { withPictures } from './document.ts';
import { FILE, fileModel, type FileModel } from './model.ts';
import { fileShapes } from './shapes.ts';

export const FILE_LIST = listOf('FileList', FILE);
export const FILE_QUERY = inputOf({
  ...NUMBERED_QUERY.properties,
  q: described(TEXT, 'Words, or parts of words, in the name or the description'),
  kind: described(Type.Enum(FILE_KINDS), 'An item is a file that has a title'),
  aggregation: described(TEXT, 'An aggregation’s code'),
});

type FileQuery = Static<typeof FILE_QUERY>;

/** An upload, with where its file really is. */
export type PlacedUpload = Upload & { place: string };

export function toFileFilter({ kind, q, aggregation }: FileQuery): UploadFilter {
  return { kind, words: q, aggregation: aggregation?.trim().toLowerCase() };
}

/** A file can also be removed or hidden by hand. */
function findPlace({ folder }: Site, { path }: Upload): string | undefined {
  try {
    return folder.realPath(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

export async function findPublicFile(
  site: Site,
  { records }: Pick<PublicFiles, 'records'>,
  id: number,
): Promise<PlacedUpload> {
  const upload = id ? await records.find(id) : undefined;
  const place = upload && !upload.isDeleted && findPlace(site, upload);
  if (!place) throw new Problem(404, 'There is nothing at this address.');
  return { ...upload, place };
}

export async function offerFiles(
  services: SiteServices,
  { records }: PublicFiles,
  baseUrl: string,
  paging: Paging<FileQuery>,
): Promise<Offer> {
  const { site } = services;
  const filter = toFileFilter(paging.query);
  const { rows, next, nextPage } = await listNumbered(paging, (range) =>
    records.list({ ...filter, ...range }),
  );
  const present = rows.filter((upload) => findPlace(site, upload));
  const total = (await records.count(filter)) - (rows.length - present.length);
  const title = `${site.name}: files`;
  async function* members(): AsyncGenerator<FileModel> {
    let uploads: Upload[] = [];
    do {
      uploads = await records.list({ ...filter, limit: LARGEST_LIMIT, before: uploads.at(-1)?.id });
      for (const upload of uploads) if (findPlace(site, upload)) yield fileModel(site, baseUrl, upload);
    } while (uploads.length === LARGEST_LIMIT);
  }
  return offer<Static<typeof FILE_LIST>>(
    { title, total, items: present.map((upload) => fileModel(site, baseUrl, upload)), next },
    {
      root: 'list',
      name: 'files',
      nextPage,
      members,
      sources: [FILES_SOURCE],
      query: pickQuery(paging.address, ['limit', 'before', 'l', 'n', 'q', 'kind', 'aggregation']),
      ...fileShapes(services, { title, path: 'files', baseUrl }, present),
    },
  );
}

/** `page` is that of a scan, counted from 1. */
export async function offerFile(
  services: SiteServices,
  { pictures }: PublicFiles,
  baseUrl: string,
  { upload, page }: { upload: PlacedUpload; page: number },
): Promise<Offer> {
  const { site } = services;
  const file = fileModel(site, baseUrl, upload);
  const pages = await pictures.requirePage(upload, page);
  const title = file.title ?? file.name;
  const shapes = fileShapes(services, { title, path: `files/${file.id}`, baseUrl }, [upload]);
  const document = (): Document => withPictures(pictures, shapes.document(), { file, upload, pages });
  const locals = (): Record<string, unknown> => {
    const citation = toCitation(site, listItem(site, baseUrl, summariseUpload(site, upload)));
    const pdfUrl = file.mediaType === 'application/pdf' ? file.url : undefined;
    const editUrl = `${baseUrl}${site.routes.prefix}admin/files/${file.id}/edit`;
    const subscriptions: Subscription[] = [
      { kind: 'files', locate: (extension) => site.routes.locate(`files.${extension}`) },
    ];
    return { ...describeCitation(citation, { pdfUrl }), editUrl, subscriptions, scan: { page, pages } };
  };
  return offer(file, { root: 'file', name: file.name, sources: [FILES_SOURCE], locals, ...shapes, document });
}
