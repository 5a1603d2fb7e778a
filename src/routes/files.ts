import { create as contentDisposition } from 'content-disposition';
import type { FastifyInstance } from 'fastify';
import { findLogoUpload } from '../models/files/logo.ts';
import { FILE } from '../models/files/model.ts';
import {
  FILE_LIST,
  FILE_QUERY,
  findPublicFile,
  offerFile,
  offerFiles,
  type PlacedUpload,
} from '../models/files/offers.ts';
import { inputOf, toId, withDefault } from '../models/inputs.ts';
import { FROM_ONE } from '../models/list-query.ts';
import { COUNT, described, modelOf } from '../models/schemas.ts';
import type { PublicFiles, SiteServices } from '../models/site-services.ts';
import { offer, Problem, redirect } from '../negotiation/index.ts';
import { Representation } from '../negotiation/representation.ts';
import { nameOf } from '../site/files/names.ts';
import { action } from './action.ts';
import { PAGE_SHAPES, pagingOf } from './reading.ts';
import { sendFile } from './send-file.ts';

const JPEG = 'image/jpeg';
const PYRAMID = modelOf('Pyramid', {
  width: COUNT,
  height: COUNT,
  tileSize: COUNT,
  overlap: COUNT,
  pages: COUNT,
});
const PAGE_QUERY = inputOf({ page: withDefault(described(FROM_ONE, 'A page of a TIFF, counted from 1'), 1) });
const PLACE = withDefault(COUNT, 0);

/** Uploaded files, for anyone. */
export function routeFiles(app: FastifyInstance, services: SiteServices, files: PublicFiles): void {
  const { site } = services;
  const { records, pictures } = files;
  const find = (id: string): Promise<PlacedUpload> => findPublicFile(site, files, toId(id));

  const list = action({
    summary: 'The uploaded files, newest first',
    model: FILE_LIST,
    shapes: [...PAGE_SHAPES, 'members'],
    query: FILE_QUERY,
    handler: (context, { query }) => offerFiles(services, files, context.baseUrl, pagingOf(context, query)),
  });
  const read = action({
    summary: 'An uploaded file, with its description',
    model: FILE,
    shapes: PAGE_SHAPES,
    query: PAGE_QUERY,
    handler: async ({ id, baseUrl }, { query: { page } }) =>
      offerFile(services, files, baseUrl, { upload: await find(id), page }),
  });
  const logo = action({
    summary: 'The uploaded picture that is the site’s logo',
    sends: [JPEG],
    async handler({ request, reply }) {
      const upload = await findLogoUpload(services, records);
      if (!upload) throw new Problem(404, 'The logo is not an uploaded picture.');
      return sendFile(request, reply, await pictures.findPreview(upload, 1));
    },
  });
  const download = action({
    summary: 'The file itself',
    sends: ['*/*'],
    statuses: { 200: 'All of it', 206: 'A range', 303: 'To the page, for an HTML file' },
    async handler({ id, request, reply }) {
      const { path, place } = await find(id);
      if (site.folder.sources.isPage(path)) return redirect(`./${site.addresses.ofAsset(path)}`);
      return sendFile(request, reply, place, {
        headers: { 'content-disposition': contentDisposition(nameOf(path)) },
      });
    },
  });
  const thumbnail = action({
    summary: 'A small picture of an image',
    sends: [JPEG],
    async handler({ id, request, reply }) {
      const bytes = await records.thumbnail(await find(id));
      if (!bytes) throw new Problem(404, 'This file has no thumbnail, or not yet.');
      const headers = {
        ...app.negotiation.publicHeaders,
        'content-type': JPEG,
        'x-content-type-options': 'nosniff',
      };
      const picture = new Representation(bytes, { status: 200, headers, isBinary: true, isValidated: true });
      await picture.send(request.headers, reply);
      return reply;
    },
  });
  const preview = action({
    summary: 'A picture that fills a screen',
    sends: [JPEG],
    query: PAGE_QUERY,
    handler: async ({ id, request, reply }, { query }) =>
      sendFile(request, reply, await pictures.findPreview(await find(id), query.page)),
  });
  const zoom = action({
    summary: 'How a picture is cut into Deep Zoom tiles',
    model: PYRAMID,
    query: PAGE_QUERY,
    async handler({ id }, { query }) {
      const upload = await find(id);
      const pyramid = await pictures.readPyramid(upload, query.page);
      return offer({ ...pyramid, pages: await pictures.countPages(upload) }, { root: 'pyramid' });
    },
  });
  const tile = action({
    summary: 'One tile',
    sends: [JPEG],
    query: inputOf({ ...PAGE_QUERY.properties, level: PLACE, column: PLACE, row: PLACE }),
    handler: async ({ id, request, reply }, { query: { page, level, column, row } }) =>
      sendFile(request, reply, await pictures.findTile(await find(id), page, { level, column, row })),
  });

  app.resource(
    'files',
    {
      list,
      read,
      logo,
      ':id/download': download,
      ':id/thumbnail': thumbnail,
      ':id/preview': preview,
      ':id/zoom': zoom,
      ':id/tile': tile,
    },
    { shared: true },
  );
}
