import { summariseUpload } from '../../catalog/indexing/file-summary.ts';
import type { Document } from '../../formats/shapes.ts';
import { offer, Problem, type ActionContext, type Offer } from '../../negotiation/index.ts';
import { isMissing } from '../../site/files/site-error.ts';
import type { Site } from '../../site/site.ts';
import type { Upload } from '../../store/records/uploads.ts';
import { pickQuery } from '../list-query.ts';
import { readNumbered } from '../numbered-list.ts';
import { describeCitation, toCitation } from '../pages/citation.ts';
import { listItem } from '../pages/list-offer.ts';
import { toId } from '../request-fields.ts';
import { FILES_SOURCE } from '../site-services.ts';
import type { StaffServices } from '../staff-services.ts';
import { withPictures } from './document.ts';
import { readFileFilter, readPageNumber } from './filter.ts';
import { fileModel } from './model.ts';
import { fileShapes } from './shapes.ts';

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
  { site, uploads }: StaffServices,
  { id }: ActionContext,
): Promise<Upload & { place: string }> {
  const upload = toId(id) ? await uploads.records.find(toId(id)) : undefined;
  const place = upload && !upload.isDeleted && findPlace(site, upload);
  if (!place) throw new Problem(404, 'There is nothing at this address.');
  return { ...upload, place };
}

export async function offerFiles(services: StaffServices, context: ActionContext): Promise<Offer> {
  const { site, uploads } = services;
  const { baseUrl, query } = context;
  const filter = readFileFilter(query);
  context.dependsOn(FILES_SOURCE);
  const { rows, next, nextPage } = await readNumbered(context, (range) =>
    uploads.records.list({ ...filter, ...range }),
  );
  const present = rows.filter((upload) => findPlace(site, upload));
  const total = (await uploads.records.count(filter)) - (rows.length - present.length);
  const title = `${site.name}: files`;
  return offer(
    { title, total, items: present.map((upload) => fileModel(site, baseUrl, upload)), next },
    {
      root: 'list',
      name: 'files',
      nextPage,
      query: pickQuery(query, ['limit', 'before', 'l', 'n', 'q', 'kind', 'aggregation']),
      ...fileShapes(services, { title, path: 'files', baseUrl }, present),
    },
  );
}

export async function offerFile(services: StaffServices, context: ActionContext): Promise<Offer> {
  const { site } = services;
  const { baseUrl } = context;
  context.dependsOn(FILES_SOURCE);
  const upload = await findPublicFile(services, context);
  const file = fileModel(site, baseUrl, upload);
  const page = readPageNumber(context.query);
  const pages = await services.pictures.requirePage(upload, page);
  const title = file.title ?? file.name;
  const shapes = fileShapes(services, { title, path: `files/${file.id}`, baseUrl }, [upload]);
  const document = (): Document => withPictures(services, shapes.document(), { file, upload, pages });
  const locals = (): Record<string, unknown> => {
    const citation = toCitation(site, listItem(services, baseUrl, summariseUpload(site, upload)));
    const pdfUrl = file.mediaType === 'application/pdf' ? file.url : undefined;
    const editUrl = `${baseUrl}admin/files/${file.id}/edit`;
    return { ...describeCitation(citation, { pdfUrl }), editUrl, scan: { page, pages } };
  };
  return offer(file, { root: 'file', name: file.name, locals, ...shapes, document });
}
