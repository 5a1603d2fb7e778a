import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { FastifyReply, FastifyRequest, preValidationHookHandler } from 'fastify';

const OVERRIDES = ['PUT', 'PATCH', 'DELETE'];
const BODY_HEADERS = ['content-type', 'content-length', 'content-encoding', 'transfer-encoding'];

/** The body of each request that has been routed again. Its stream can be read only once. */
const carried = new WeakMap<IncomingMessage, { body: unknown; headers: IncomingHttpHeaders }>();
const readdressed = new WeakSet<IncomingMessage>();

/** Hands a request back to Fastify's router, so that it meets all the hooks and the schema of another route. */
function reroute(reply: FastifyReply, method: string, url: string): void {
  const { raw, body, server } = reply.request;
  // A body that a handler streams, such as multipart, is still unread, and is parsed as usual on the new route.
  const present = body === undefined ? [] : BODY_HEADERS.filter((name) => name in raw.headers);
  carried.set(raw, { body, headers: Object.fromEntries(present.map((name) => [name, raw.headers[name]])) });
  for (const name of present) delete raw.headers[name];
  raw.method = method;
  raw.url = url;
  reply.hijack();
  server.routing(raw, reply.raw);
}

/** Routes the request to another address. It gives false if that was done before, which keeps it from looping. */
export function changeAddress(reply: FastifyReply, url: string): boolean {
  const { raw, method } = reply.request;
  if (readdressed.has(raw)) return false;
  readdressed.add(raw);
  reroute(reply, method, url);
  return true;
}

export const restoreBody: preValidationHookHandler = (request, _reply, done) => {
  const kept = carried.get(request.raw);
  if (kept) {
    Object.assign(request.raw.headers, kept.headers);
    request.body = kept.body;
  }
  done();
};

export function canOverride(allowed: string[]): boolean {
  return allowed.some((method) => OVERRIDES.includes(method));
}

function takeOverride({ method, body }: FastifyRequest): string | undefined {
  const fields = body as { _method?: unknown } | null | undefined;
  if (method !== 'POST' || typeof fields?._method !== 'string') return undefined;
  const override = fields._method.toUpperCase();
  if (!OVERRIDES.includes(override)) return undefined;
  delete fields._method;
  return override;
}

/** Forms can only POST, so a `_method` field names the method that is meant. */
export const overrideMethod: preValidationHookHandler = (request, reply, done) => {
  const override = takeOverride(request);
  if (override) reroute(reply, override, request.originalUrl);
  done();
};
