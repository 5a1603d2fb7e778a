import { create as contentDisposition } from 'content-disposition';
import type { FastifyInstance } from 'fastify';
import { FILE_QUERY, PAGE_QUERY, readPageNumber } from '../models/files/filter.ts';
import { findLogoUpload } from '../models/files/logo.ts';
import { FILE } from '../models/files/model.ts';
import { findPublicFile, offerFile, offerFiles } from '../models/files/offers.ts';
import { readWholeNumber } from '../models/list-query.ts';
import { COUNT, listOf, objectOf } from '../models/schemas.ts';
import type { StaffServices } from '../models/staff-services.ts';
import { offer, Problem, redirect, type Handler } from '../negotiation/index.ts';
import { Representation } from '../negotiation/representation.ts';
import { nameOf } from '../site/files/names.ts';
import { PAGE_SHAPES } from './pages.ts';
import { sendFile } from './send-file.ts';

const JPEG = ['image/jpeg'];
const PYRAMID = objectOf('Pyramid', {
  width: COUNT,
  height: COUNT,
  tileSize: COUNT,
  overlap: COUNT,
  pages: COUNT,
});

/** Uploaded files, for anyone. */
export function routeFiles(app: FastifyInstance, services: StaffServices): void {
  const { site, uploads, pictures } = services;

  const download: Handler = async (context) => {
    const { path, place } = await findPublicFile(services, context);
    if (site.folder.sources.isPage(path)) return redirect(`./${site.addresses.ofAsset(path)}`);
    return sendFile(context.request, context.reply, place, {
      'content-disposition': contentDisposition(nameOf(path)),
    });
  };
  const thumbnail: Handler = async (context) => {
    const { request, reply } = context;
    const bytes = await uploads.records.thumbnail(await findPublicFile(services, context));
    if (!bytes) throw new Problem(404, 'This file has no thumbnail, or not yet.');
    const headers = {
      ...app.negotiation.publicHeaders,
      'content-type': 'image/jpeg',
      'x-content-type-options': 'nosniff',
    };
    await new Representation(bytes, { status: 200, headers, isBinary: true, isValidated: true }).send(
      request.headers,
      reply,
    );
    return reply;
  };
  const preview: Handler = async (context) => {
    const upload = await findPublicFile(services, context);
    const place = await pictures.findPreview(upload, readPageNumber(context.query));
    return sendFile(context.request, context.reply, place);
  };
  const logo: Handler = async ({ request, reply }) => {
    const upload = await findLogoUpload(services);
    if (!upload) throw new Problem(404, 'The logo is not an uploaded picture.');
    return sendFile(request, reply, await pictures.findPreview(upload, 1));
  };
  const zoom: Handler = async (context) => {
    const upload = await findPublicFile(services, context);
    const pyramid = await pictures.readPyramid(upload, readPageNumber(context.query));
    return offer({ ...pyramid, pages: await pictures.countPages(upload) }, { root: 'pyramid' });
  };
  const tile: Handler = async (context) => {
    const [level = 0, column = 0, row = 0] = ['level', 'column', 'row'].map((name) =>
      readWholeNumber(context.query, name, 0),
    );
    const upload = await findPublicFile(services, context);
    const place = await pictures.findTile(upload, readPageNumber(context.query), { level, column, row });
    return sendFile(context.request, context.reply, place);
  };

  app.resource(
    'files',
    {
      list: (context) => offerFiles(services, context),
      read: (context) => offerFile(services, context),
      logo,
      ':id/download': download,
      ':id/thumbnail': thumbnail,
      ':id/preview': preview,
      ':id/zoom': zoom,
      ':id/tile': tile,
    },
    {
      shared: true,
      describe: {
        list: {
          summary: 'The uploaded files, newest first',
          model: listOf('FileList', FILE),
          shapes: PAGE_SHAPES,
          query: FILE_QUERY,
        },
        read: {
          summary: 'An uploaded file, with its description',
          model: FILE,
          shapes: PAGE_SHAPES,
          query: PAGE_QUERY,
        },
        logo: { summary: 'The uploaded picture that is the site’s logo', sends: JPEG },
        ':id/download': {
          summary: 'The file itself',
          sends: ['*/*'],
          statuses: { 200: 'All of it', 206: 'A range', 303: 'To the page, for an HTML file' },
        },
        ':id/thumbnail': { summary: 'A small picture of an image', sends: JPEG },
        ':id/preview': { summary: 'A picture that fills a screen', sends: JPEG, query: PAGE_QUERY },
        ':id/zoom': {
          summary: 'How a picture is cut into Deep Zoom tiles',
          model: PYRAMID,
          query: PAGE_QUERY,
        },
        ':id/tile': {
          summary: 'One tile',
          sends: JPEG,
          query: { ...PAGE_QUERY, level: COUNT, column: COUNT, row: COUNT },
        },
      },
    },
  );
}
