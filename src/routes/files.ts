import { create as contentDisposition } from 'content-disposition';
import type { FastifyInstance } from 'fastify';
import {
  offer,
  Problem,
  redirect,
  type ActionContext,
  type ActionDescription,
  type Offer,
} from '../negotiation/index.ts';
import { Representation } from '../negotiation/representation.ts';
import { nameOf, readPageName } from '../site/files/names.ts';
import { isMissing } from '../site/files/site-error.ts';
import type { Upload } from '../staff/uploads/uploads.ts';
import { FILE, fileModel } from '../models/files/model.ts';
import { fileShapes } from '../models/files/shapes.ts';
import { pickQuery } from '../models/list-query.ts';
import { NUMBERED_QUERY, readNumbered } from '../models/numbered-list.ts';
import { FILES_SOURCE } from '../models/site-services.ts';
import { listOf } from '../models/schemas.ts';
import { sendFile } from './send-file.ts';
import { toId } from '../models/request-fields.ts';
import type { StaffServices } from '../models/staff-services.ts';

const SHAPES: ActionDescription['shapes'] = ['feed', 'table', 'document', 'calendar', 'graph'];

/** Uploaded files, for anyone. */
export function routeFiles(app: FastifyInstance, services: StaffServices): void {
  const { site, uploads } = services;

  // A file can also be removed or hidden by hand.
  function findPlace({ path }: Upload): string | undefined {
    try {
      return site.folder.realPath(path);
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
  }

  async function find({ id }: ActionContext): Promise<Upload & { place: string }> {
    const upload = toId(id) ? await uploads.records.find(toId(id)) : undefined;
    const place = upload && !upload.isDeleted && findPlace(upload);
    if (!place) throw new Problem(404, 'There is nothing at this address.');
    return { ...upload, place };
  }

  async function list(context: ActionContext): Promise<Offer> {
    const { baseUrl, query } = context;
    context.dependsOn(FILES_SOURCE);
    const { rows, next, nextPage } = await readNumbered(context, (range) => uploads.records.list(range));
    const items = rows.filter(findPlace).map((upload) => fileModel(site, baseUrl, upload));
    const total = (await uploads.records.count()) - (rows.length - items.length);
    const title = `${site.name}: files`;
    return offer(
      { title, total, items, next },
      {
        root: 'list',
        name: 'files',
        nextPage,
        query: pickQuery(query, ['limit', 'before', 'l', 'n']),
        ...fileShapes(services, { title, path: 'files', baseUrl }, items),
      },
    );
  }

  async function read(context: ActionContext): Promise<Offer> {
    const { baseUrl } = context;
    context.dependsOn(FILES_SOURCE);
    const file = fileModel(site, baseUrl, await find(context));
    const shapes = fileShapes(services, { title: file.name, path: `files/${file.id}`, baseUrl }, [file]);
    return offer(file, { root: 'file', name: file.name, ...shapes });
  }

  async function download(context: ActionContext): Promise<unknown> {
    const { path, place } = await find(context);
    if (readPageName(nameOf(path))) return redirect(`./${site.addresses.ofAsset(path)}`);
    return sendFile(context.request, context.reply, place, {
      'content-disposition': contentDisposition(nameOf(path)),
    });
  }

  async function thumbnail(context: ActionContext): Promise<unknown> {
    const { request, reply } = context;
    const bytes = await uploads.records.thumbnail(await find(context));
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
  }

  app.resource(
    'files',
    { list, read, ':id/download': download, ':id/thumbnail': thumbnail },
    {
      shared: true,
      describe: {
        list: {
          summary: 'The uploaded files, newest first',
          model: listOf('FileList', FILE),
          shapes: SHAPES,
          query: NUMBERED_QUERY,
        },
        read: { summary: 'What is known of an uploaded file', model: FILE, shapes: SHAPES },
        ':id/download': {
          summary: 'The file itself',
          sends: ['*/*'],
          statuses: { 200: 'All of it', 206: 'A range', 303: 'To the page, for an HTML file' },
        },
        ':id/thumbnail': { summary: 'A small picture of an image', sends: ['image/jpeg'] },
      },
    },
  );
}
