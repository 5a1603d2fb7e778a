import { mkdir } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import type { Server, Upload as Part } from '@tus/server';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { StaffServices } from '../../../models/staff-services.ts';
import { Problem, type ActionContext } from '../../../negotiation/index.ts';
import { toProblem } from '../../../negotiation/problems.ts';
import { CHALLENGE } from '../../../staff/accounts/staff.ts';
import { awaitThumbnails } from '../../../staff/jobs/thumbnails.ts';
import type { PartFacts } from '../../../staff/uploads/parts.ts';
import { readUploadToken, type Grant } from '../../../staff/uploads/tokens.ts';
import { explainError } from '../../errors.ts';
import { accountOf, requireRole, requireStaff } from '../../staff/access.ts';

export const TUS_PATH = 'admin/files/resumable';
export const TUS_VERSION = '1.0.0';
const METHODS = ['POST', 'HEAD', 'PATCH', 'DELETE', 'OPTIONS'];
const contexts = new WeakMap<IncomingMessage, ActionContext>();

const findContext = (request: Request): ActionContext =>
  contexts.get((request as unknown as { node: { req: IncomingMessage } }).node.req) as ActionContext;

/** The upload token, which is also the CSRF proof. With a bearer token, a target stands in for it. */
function readGrant(context: ActionContext, given: Record<string, string | null | undefined>): Grant {
  const { csrfToken, uploadKey } = requireStaff(context);
  const named =
    csrfToken === undefined && given.target
      ? { target: given.target, folder: given.folder ?? '' }
      : undefined;
  const grant = named ?? readUploadToken(given.token ?? '', uploadKey);
  if (grant) return grant;
  const detail = 'The upload token is missing, wrong or expired. With a bearer token, add ?target= instead.';
  throw new Problem(401, detail, { headers: CHALLENGE });
}

/** The upload screen, which has a session, shows the body as it is. */
function answerError(context: ActionContext, error: unknown): { status_code: number; body: string } {
  const { log, server } = context.request;
  const problem = explainError(error) ?? toProblem(error);
  if (problem.statusCode >= 500) log.error({ err: error }, 'A resumable upload failed');
  const hasSession = requireStaff(context).csrfToken !== undefined;
  const body = hasSession ? server.negotiation.views.say(problem.wording, context) : problem.message;
  return { status_code: problem.statusCode, body };
}

/** A client that cannot send PATCH or DELETE names the method in a header. */
function overrideMethod({ headers, raw }: FastifyRequest): void {
  const named = headers['x-http-method-override'];
  if (named === undefined) return;
  const method = METHODS.find((known) => known === String(named).toUpperCase());
  if (!method) throw new Problem(400, `X-HTTP-Method-Override must be one of ${METHODS.join(', ')}.`);
  raw.method = method;
}

function requireVersion({ headers, method }: FastifyRequest): void {
  if (method === 'OPTIONS' || headers['tus-resumable'] === TUS_VERSION) return;
  throw new Problem(412, `Send the header Tus-Resumable: ${TUS_VERSION}.`, {
    headers: { 'tus-version': TUS_VERSION, 'tus-resumable': TUS_VERSION },
  });
}

async function createServer({ parts, uploads, writer }: StaffServices): Promise<Server> {
  const { Server } = await import('@tus/server');
  const { PartStore } = await import('../../../staff/uploads/part-store.ts');
  const datastore = new PartStore(parts.folder);

  async function finish(request: Request, part: Part): Promise<{ headers: Record<string, string> }> {
    const context = findContext(request);
    const upload = await parts.finish(part.id, part.metadata as PartFacts, accountOf(context));
    // The part is gone now. While it has a date, tus would look for it again to say when it expires, and answer 404.
    part.creation_date = undefined;
    await awaitThumbnails(uploads.records, [upload]);
    // tus sends its own replies, which no hook sees.
    await writer.indexed();
    return { headers: { 'Content-Location': context.url(`files/${upload.id}`) } };
  }
  return new Server({
    path: `/${TUS_PATH}`,
    datastore,
    allowedOrigins: () => false,
    generateUrl: (request, { id }) => findContext(request).url(`${TUS_PATH}/${id}`),
    getFileIdFromRequest: (request) => (findContext(request).request.params as { part?: string }).part,
    async onUploadCreate(request, { metadata, size = 0 }) {
      const context = findContext(request);
      const given = { ...metadata, ...context.query };
      const grant = readGrant(context, given);
      const name = given.filename ?? given.name;
      if (!name) throw new Problem(400, 'Give the file’s name as "filename" in Upload-Metadata.');
      return {
        metadata: await parts.admit(name, size, grant, given.overwrite === 'true', accountOf(context)),
      };
    },
    async onIncomingRequest(request, id) {
      if (request.method === 'POST') return;
      const part = await datastore.getUpload(id);
      if (part.metadata?.owner !== String(accountOf(findContext(request)).id))
        throw new Problem(404, 'There is no such upload.');
      // A client that hears that all has come takes it as stored, and the server may have stopped before it was.
      if (request.method !== 'HEAD' || part.offset !== part.size) return;
      await finish(request, part);
      throw new Problem(423, 'The upload has just been stored. Ask again.');
    },
    onUploadFinish: finish,
    onResponseError: (request, error) =>
      'status_code' in error ? undefined : answerError(findContext(request), error),
  });
}

/** A tus 1.0 endpoint, under the same rules as any upload. */
export async function routeResumable(app: FastifyInstance, services: StaffServices): Promise<void> {
  const { parts, staging } = services;
  let server: Promise<Server> | undefined;
  // tus reads the body itself.
  app.addContentTypeParser('application/offset+octet-stream', (_request, _payload, done) => done(null));
  const path = `/${services.site.routes.locate(TUS_PATH)}`;
  for (const url of [path, `${path}/`, `${path}/:part(^[0-9a-f]{32}$)`]) {
    app.route({
      url,
      method: METHODS,
      async handler(request, reply) {
        const context = app.negotiation.readContext(request, reply);
        requireRole(context, 'uploader');
        overrideMethod(request);
        requireVersion(request);
        const { part } = request.params as { part?: string };
        const finished = part && request.method === 'HEAD' ? await parts.findFinished(part) : undefined;
        if (finished?.owner === String(accountOf(context).id)) {
          const lengths = { 'upload-offset': finished.size, 'upload-length': finished.size };
          const location = context.url(`files/${finished.upload}`);
          reply.headers({ 'tus-resumable': TUS_VERSION, 'cache-control': 'no-store' });
          return reply.headers({ 'content-location': location, ...lengths }).send();
        }
        await staging.requireFolder();
        await mkdir(parts.folder, { recursive: true });
        const tus = await (server ??= createServer(services));
        contexts.set(request.raw, context);
        reply.hijack();
        return tus.handle(request.raw, reply.raw);
      },
    });
  }
}
