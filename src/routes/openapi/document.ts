import type { JsonSchema, Negotiation } from '../../negotiation/index.ts';
import { VERSION } from '../../version.ts';
import { MCP_PATHS } from './mcp.ts';
import { describePaths, STAFF_SECURITY } from './paths.ts';
import { PROBLEM_RESPONSES } from './problem.ts';
import { describeResponses } from './responses.ts';
import { TUS_ERROR, TUS_PATHS } from './tus.ts';

const INTRODUCTION =
  'Every resource comes in several formats. Choose one by adding its extension to the address, by ?format=, ' +
  'or by the Accept header. A read that chooses none gets HTML where there is any, so generated clients are told ' +
  'to add .json or ?format=json. The schemas are those of JSON; XML has the same names. A site’s own addresses are not ' +
  'listed: a page’s gives the same as /pages/{id}, an asset is sent as it is, and a folder has its own llms.txt, llms-full.txt, index.rss and index.ics.';

const YAML_FILE = {
  tags: ['openapi'],
  operationId: 'readOpenapiAsYaml',
  summary: 'This description, as YAML',
  parameters: [],
  responses: describeResponses({}, ['application/yaml'], 'NegotiatedProblem'),
};

const SECURITY_SCHEMES = {
  bearer: { type: 'http', scheme: 'bearer', description: 'From "variorum token add"' },
  session: {
    type: 'apiKey',
    in: 'cookie',
    name: 'variorum_session',
    description: 'Writes also need the CSRF token',
  },
};

/** Some generators make nothing of an `enum` that has no `type`. */
function withEnumType(schema: JsonSchema): JsonSchema {
  const isOfTexts = Array.isArray(schema.enum) && schema.enum.every((value) => typeof value === 'string');
  return isOfTexts ? { type: 'string', ...schema } : schema;
}

/** Moves the schemas that have a title to `shared`, and refers to them. */
function share(value: unknown, shared: JsonSchema): unknown {
  if (Array.isArray(value)) return value.map((member) => share(member, shared));
  if (typeof value !== 'object' || value === null) return value;
  const schema = withEnumType(
    Object.fromEntries(Object.entries(value).map(([key, member]) => [key, share(member, shared)])),
  );
  if (typeof schema.title !== 'string') return schema;
  shared[schema.title] = schema;
  return { $ref: `#/components/schemas/${schema.title}` };
}

/**
 * OpenAPI 3.1, from what the routes say of themselves. @fastify/swagger is not used, because it would describe an
 * entity once for each of the addresses and extensions that lead to it.
 */
export function openApiDocument(negotiation: Negotiation, { isPrivate }: { isPrivate: boolean }): JsonSchema {
  const schemas: JsonSchema = {};
  const paths = {
    ...describePaths(negotiation),
    '/openapi.yaml': { get: YAML_FILE },
    ...TUS_PATHS,
    ...MCP_PATHS,
  };
  const document = {
    openapi: '3.1.0',
    info: { title: 'Variorum', version: VERSION, description: INTRODUCTION },
    servers: [{ url: '.' }],
    // On a public site, an operation is public unless it says otherwise.
    security: isPrivate ? STAFF_SECURITY : [],
    paths: share(paths, schemas),
    components: {
      responses: share({ ...PROBLEM_RESPONSES, TusError: TUS_ERROR }, schemas),
      securitySchemes: SECURITY_SCHEMES,
      schemas,
    },
  };
  // By way of JSON, to drop what is undefined.
  return JSON.parse(JSON.stringify(document)) as JsonSchema;
}
