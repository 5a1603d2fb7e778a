import { STATUS_CODES } from 'node:http';
import type { Entity, Operation } from '../../negotiation/entity.ts';
import type {
  ActionDescription,
  Format,
  JsonSchema,
  Negotiation,
  Resource,
} from '../../negotiation/index.ts';
import { VERSION } from '../../version.ts';
import { COUNT, TEXT } from '../../models/schemas.ts';

type JsonObject = Record<string, unknown>;

const PROBLEM: JsonSchema = {
  title: 'Problem',
  description: 'RFC 9457. A 406 also lists the "formats" that there are.',
  type: 'object',
  properties: {
    type: TEXT,
    title: TEXT,
    status: COUNT,
    detail: TEXT,
    message: { ...TEXT, description: 'For a screen: in plain words, in the language of Accept-Language' },
  },
  required: ['type', 'title', 'status', 'detail'],
};
const PROBLEM_REPLY = { $ref: '#/components/responses/Problem' };
const INTRODUCTION =
  'Every resource comes in several formats. Choose one by adding its extension to the address, by ?format=, ' +
  'or by the Accept header. The schemas are those of JSON; XML has the same names.';

/** Moves the schemas that have a title to `shared`, and refers to them. */
function share(value: unknown, shared: JsonObject): unknown {
  if (Array.isArray(value)) return value.map((member) => share(member, shared));
  if (typeof value !== 'object' || value === null) return value;
  const schema = Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, share(member, shared)]),
  );
  if (typeof schema.title !== 'string') return schema;
  shared[schema.title] = schema;
  return { $ref: `#/components/schemas/${schema.title}` };
}

/** Asks the resolvers, as a request would, so that dropped-in formats are described too. */
function listFormats(
  { formats, views }: Negotiation,
  entity: Entity,
  { action, description, endpoint }: Operation,
): Format[] {
  const shapes = Object.fromEntries((description?.shapes ?? []).map((shape) => [shape, () => undefined]));
  const resource = { model: {}, root: entity.name, ...shapes } as Resource;
  return formats.filter(
    (format) =>
      (endpoint.formats?.includes(format.extension) ?? true) &&
      views.resolve(`${entity.name}/${action}`, format, resource),
  );
}

function describeResponses(
  { model, sends, statuses = {} }: ActionDescription,
  formats: Format[],
): JsonObject {
  const types = sends ?? formats.map((format) => format.mediaType);
  const content = Object.fromEntries(
    types.map((type) => [type, type === 'application/json' && model ? { schema: model } : {}]),
  );
  const hasSuccess = Object.keys(statuses).some((status) => Number(status) < 300);
  const replies = Object.entries({ ...(!hasSuccess && { 200: STATUS_CODES[200] }), ...statuses }).map(
    ([status, description]) => {
      if (Number(status) >= 400) return [status, { ...PROBLEM_REPLY, description }];
      return [status, Number(status) >= 300 || status === '204' ? { description } : { description, content }];
    },
  );
  return { ...(Object.fromEntries(replies) as JsonObject), default: PROBLEM_REPLY };
}

function describeOperation(
  entity: Entity,
  description: ActionDescription,
  formats: Format[],
  inPath: JsonObject[],
): JsonObject {
  const { summary, query = {}, body } = description;
  const inQuery = Object.entries<{ description?: string }>(query).map(
    ([name, { description: about, ...schema }]) => ({
      name,
      in: 'query',
      description: about,
      schema,
    }),
  );
  const content = Object.entries(body ?? {}).map(([type, schema]) => [type, { schema }]);
  return {
    tags: [entity.name],
    summary,
    parameters: [...inPath, ...inQuery],
    requestBody: body && { content: Object.fromEntries(content) as JsonObject },
    security: entity.name.startsWith('admin') ? [{ bearer: [] }, { session: [] }] : undefined,
    responses: describeResponses(description, formats),
  };
}

function parameter(name: string, schema: object): JsonObject {
  return { name, in: 'path', required: true, schema };
}

function describePaths(negotiation: Negotiation): Record<string, JsonObject> {
  const paths: Record<string, JsonObject> = {};
  for (const entity of negotiation.router.entities.values()) {
    for (const operation of entity.operations) {
      const { description, hasId, isNamed, action, method } = operation;
      if (!description) continue;
      const formats = description.sends ? [] : listFormats(negotiation, entity, operation);
      const path = `/${description.path ?? entity.name}${hasId ? '/{id}' : ''}${isNamed ? `/${action}` : ''}`;
      const inPath = hasId ? [parameter('id', TEXT)] : [];
      const add = (at: string, offered: Format[], parameters: JsonObject[]): void => {
        paths[at] = {
          ...paths[at],
          [method.toLowerCase()]: describeOperation(entity, description, offered, parameters),
        };
      };
      const negotiable = formats.filter((format) => !format.byExtensionOnly);
      add(path, negotiable, inPath);
      if (method !== 'GET' || formats.length < 2) continue;
      const extension = parameter('extension', { enum: formats.map((format) => format.extension) });
      add(`${path}.{extension}`, formats, [...inPath, extension]);
    }
  }
  return paths;
}

/**
 * OpenAPI 3.1, from what the routes say of themselves. @fastify/swagger is not used, because it would describe an
 * entity once for each of the addresses and extensions that lead to it.
 */
export function openApiDocument(negotiation: Negotiation): JsonObject {
  const schemas: JsonObject = {};
  const problem = {
    description: 'An error',
    content: {
      'application/problem+json': { schema: PROBLEM },
      'application/problem+xml': {},
      'text/html': {},
    },
  };
  const document = {
    openapi: '3.1.0',
    info: { title: 'Variorum', version: VERSION, description: INTRODUCTION },
    servers: [{ url: '.' }],
    paths: share(describePaths(negotiation), schemas),
    components: {
      responses: { Problem: share(problem, schemas) },
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer', description: 'From "variorum token add"' },
        session: {
          type: 'apiKey',
          in: 'cookie',
          name: 'variorum_session',
          description: 'Writes also need the CSRF token',
        },
      },
      schemas,
    },
  };
  // By way of JSON, to drop what is undefined.
  return JSON.parse(JSON.stringify(document)) as JsonObject;
}
