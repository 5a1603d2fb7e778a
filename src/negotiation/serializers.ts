/** How Fastify would write a reply as JSON. Every other format is made from that, so none shows more than it does. */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { orElse } from '../formats/or-else.ts';
import { NO_SCHEMA, ValueSchema } from '../formats/value-schema.ts';
import { hasOwnSerializer } from './fastify-internals.ts';

export type Serialize = (model: unknown) => string;

export interface ReplySerializer {
  write: Serialize;
  /** Whether it is the app's own, which may also put something around the model. */
  isOwn: boolean;
}

/** A schema may be given for each media type. */
type SchemaByType = { content?: Record<string, { schema: unknown } | undefined> } | undefined;
type Serializers = Serialize | Record<string, Serialize> | undefined;

interface StandardSchema {
  '~standard'?: { jsonSchema?: { output: (options: object) => unknown } };
}

const schemas = new WeakMap<object, WeakMap<object, ValueSchema>>();

/** The names that a response schema for this status may have, in the order that Fastify tries them. */
function listStatusNames(status: number): string[] {
  return [String(status), `${Math.floor(status / 100)}xx`, 'default'];
}

function findSchemaSerializer(reply: FastifyReply, status: number): Serialize | undefined {
  const find = (name: string | number): Serializers =>
    reply.getSerializationFunction(name as string) as Serializers;
  const found = find(status) ?? listStatusNames(status).map(find).find(Boolean);
  if (typeof found !== 'object') return found;
  return found['application/json'] ?? found['*/*'] ?? Object.values(found)[0];
}

/** Undefined where Fastify would use `JSON.stringify`, which hides nothing. */
export function findSerializer(reply: FastifyReply, status: number): ReplySerializer | undefined {
  if (hasOwnSerializer(reply))
    return { write: (model) => reply.code(status).serialize(model) as string, isOwn: true };
  const write = findSchemaSerializer(reply, status);
  return write && { write, isOwn: false };
}

/** The response schema of a streamed list may describe the list or one row. */
export function toRowSerializer(write: Serialize): Serialize {
  const takesList = orElse(() => write([]).startsWith('['), false);
  return takesList ? (row) => write([row]).slice(1, -1) : write;
}

/** zod and other libraries that follow Standard JSON Schema can say what their schemas are in that language. */
function toJsonSchema(schema: StandardSchema): unknown {
  const options = { target: 'draft-07', libraryOptions: { unrepresentable: 'any' } };
  return orElse(() => schema['~standard']?.jsonSchema?.output(options), undefined) ?? schema;
}

/** Of the schemas that a body or a response has for several media types, that for `mediaType`, or else JSON's. */
export function readSchema(scope: FastifyInstance, given: unknown, mediaType: string): ValueSchema {
  const content = (given as SchemaByType)?.content;
  const schema = (content?.[mediaType] ?? content?.['application/json'] ?? content?.['*/*'])?.schema ?? given;
  if (typeof schema !== 'object' || schema === null) return NO_SCHEMA;
  // The same `$ref` may mean another schema in another scope.
  const known = schemas.get(scope) ?? new WeakMap<object, ValueSchema>();
  schemas.set(scope, known);
  if (!known.has(schema))
    known.set(
      schema,
      ValueSchema.of(toJsonSchema(schema), (id) => scope.getSchema(id)),
    );
  return known.get(schema) ?? NO_SCHEMA;
}

export function readResponseSchema(request: FastifyRequest, status: number, mediaType: string): ValueSchema {
  const responses = Object.entries(request.routeOptions.schema?.response ?? {});
  const byName = new Map(responses.map(([name, schema]) => [name.toLowerCase(), schema as unknown]));
  const name = listStatusNames(status).find((each) => byName.has(each));
  return readSchema(request.server, name && byName.get(name), mediaType);
}
