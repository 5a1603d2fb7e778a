/** What the plugin needs of Fastify and Fastify keeps under symbols. Each use has a safe course if its symbol is gone. */
import type { OutgoingHttpHeaders } from 'node:http';
import type { FastifyInstance, FastifyReply } from 'fastify';

type Hidden = Record<symbol, unknown>;

interface AjvOptions {
  onCreate?: (ajv: AjvInstance) => void;
}

interface AjvInstance {
  RULES: { keywords: Record<string, unknown> };
  addKeyword: (name: string) => unknown;
}

/** Gives a function that finds a symbol by its description, on the first object that it is given or a prototype of that. */
function findOnce(description: string): (owner: object) => symbol | undefined {
  let found: symbol | undefined;
  return (owner) => {
    for (let each: object | null = owner; !found && each; each = Reflect.getPrototypeOf(each))
      found = Object.getOwnPropertySymbols(each).find((symbol) => symbol.description === description);
    return found;
  };
}

const findAppSerializer = findOnce('fastify.replySerializerDefault');
const findReplySerializer = findOnce('fastify.reply.serializer');
const findHeaders = findOnce('fastify.reply.headers');
const findOptions = findOnce('fastify.options');

/**
 * Whether `setReplySerializer` or `reply.serializer` has taken the place of the response schema. In doubt it says yes,
 * which is slower but can show nothing that JSON hides.
 */
export function hasOwnSerializer(reply: FastifyReply): boolean {
  const server: object = reply.server;
  const ofApp = findAppSerializer(server);
  const ofReply = findReplySerializer(reply);
  return !ofApp || !ofReply || Boolean((server as Hidden)[ofApp] ?? (reply as object as Hidden)[ofReply]);
}

/** The very object that `reply.header` writes to. Going through that method for seven headers slows a route by some per cent. */
export function findLiveHeaders(reply: FastifyReply): OutgoingHttpHeaders | undefined {
  const symbol = findHeaders(reply);
  return symbol && ((reply as object as Hidden)[symbol] as OutgoingHttpHeaders);
}

/** The same as `reply.getHeaders`, but quicker while none has been set on the raw response. */
export function copyHeaders(reply: FastifyReply): OutgoingHttpHeaders {
  const live = findLiveHeaders(reply);
  return live && reply.raw.getHeaderNames().length === 0
    ? { ...live }
    : (reply.getHeaders() as OutgoingHttpHeaders);
}

/** Fastify's Ajv refuses a schema with a keyword that it does not know, and no route can add one. */
export function allowXmlKeyword(app: FastifyInstance): void {
  const symbol = findOptions(app);
  const options = symbol && ((app as object as Hidden)[symbol] as { ajv?: AjvOptions });
  if (!options) return;
  const { ajv: given } = options;
  const onCreate = (ajv: AjvInstance): void => {
    given?.onCreate?.(ajv);
    if (!ajv.RULES.keywords.xml) ajv.addKeyword('xml');
  };
  options.ajv = { ...given, onCreate };
}
