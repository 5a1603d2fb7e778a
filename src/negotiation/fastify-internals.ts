/** The two things that the plugin needs of Fastify and that Fastify keeps under symbols. Tests hold both in place. */
import type { FastifyInstance, FastifyReply } from 'fastify';

type Hidden = Record<symbol, unknown>;

interface AjvOptions {
  onCreate?: (ajv: AjvInstance) => void;
}

interface AjvInstance {
  RULES: { keywords: Record<string, unknown> };
  addKeyword: (name: string) => unknown;
}

const symbols = new Map<string, symbol | undefined>();

function findSymbol(owner: object, description: string): symbol | undefined {
  if (symbols.has(description)) return symbols.get(description);
  let found: symbol | undefined;
  for (let each: object | null = owner; each && !found; each = Reflect.getPrototypeOf(each))
    found = Object.getOwnPropertySymbols(each).find((symbol) => symbol.description === description);
  symbols.set(description, found);
  return found;
}

/** If a later Fastify has no such symbol, the answer is yes, which is slower but can show nothing that JSON hides. */
function isSet(owner: object, description: string): boolean {
  const symbol = findSymbol(owner, description);
  return symbol === undefined || Boolean((owner as Hidden)[symbol]);
}

/** Whether `setReplySerializer` or `reply.serializer` has taken the place of the response schema. */
export function hasOwnSerializer(reply: FastifyReply): boolean {
  return isSet(reply.server, 'fastify.replySerializerDefault') || isSet(reply, 'fastify.reply.serializer');
}

/** Fastify's Ajv refuses a schema with a keyword that it does not know, and no route can add one. */
export function allowXmlKeyword(app: FastifyInstance): void {
  const symbol = findSymbol(app, 'fastify.options');
  const options = symbol && ((app as unknown as Hidden)[symbol] as { ajv?: AjvOptions });
  if (!options) return;
  const { ajv: given } = options;
  const onCreate = (ajv: AjvInstance): void => {
    given?.onCreate?.(ajv);
    if (!ajv.RULES.keywords.xml) ajv.addKeyword('xml');
  };
  options.ajv = { ...given, onCreate };
}
